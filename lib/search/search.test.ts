import {
  content,
  defineArea,
  defineComponent,
  defineEntity,
  defineNestedModel,
  field,
  richTextFromHtml,
  transaction,
} from "footlight";
import { expect } from "vitest";
import { restrict } from "#lib/access/restrict";
import { anonymous } from "../../test/authors";
import { deskFor } from "../../test/desk";
import { deskWith, modelWith, note, noteBlock, view } from "../../test/model";
import { test } from "../../test/stages";
import { alignSearch } from "./reindex";

const line = defineNestedModel("line", { fields: { words: field.richText() } });
const list = defineComponent("list", { label: "List", fields: { lines: field.collection(line) }, view });
const fields = { title: field.text(), text: field.text(), secret: field.text() };
const recipe = defineEntity("recipe", { siteSearch: ["text"], fields });
const declarations = {
  components: [note, list],
  entities: [recipe, defineEntity("memo", { fields })],
  areas: [defineArea("club")],
};

async function open(author) {
  const desk = deskWith(author, declarations);
  const find = (text, options = {}, actor = anonymous) =>
    deskFor({ ...desk.caller, actor }).asCode(() => content.search(text, options), "live");
  return {
    ...{ desk, find },
    titles: async (...query) => (await find(...query)).items.map(({ title }) => title).join(),
    async add(parent, title, text = "Nothing", data = {}) {
      const id = await desk.page(parent, title, { sections: { main: [noteBlock("n", text)] }, ...data });
      return desk.publish(parent, id).then(() => id);
    },
  };
}

const marked = (pieces) => pieces.map(({ text, isMatch }) => (isMatch ? `[${text}]` : text)).join("");

test.for([
  ["en", "The actors are rehearsing", "rehearsal actor", "The [actors] are [rehearsing]"],
  ["en", "Dinner at the café", "the CAFE", "Dinner at the [café]"],
  ["en", "A plain cafe", "café", "A plain [cafe]"],
  ["en", "“Lighthouse”—keeper’s", "lighthouse keeper", "“[Lighthouse]”—[keeper]’s"],
  ["en", "Our theatre", "thaetre", "Our [theatre]"],
  ["en", "One performance", "perfomances", "One [performance]"],
  ["en", "Wheelchair spaces", "wheelc", "[Wheelchair] spaces"],
  ["en", "To be or not to be", "to be", "[To] [be] or not [to] [be]"],
  ["en", "<script>alert(1)</script> & more", "alert' | ! (:*", "<script>[alert](1)</script> & more"],
  ["de", "Alte Häuser an der Straße", "haus strasse", "Alte [Häuser] an der [Straße]"],
  ["fr", "Les élèves chantaient", "eleve chanter", "Les [élèves] [chantaient]"],
  ["ru", "Красный Занавес", "красная занавесы", "[Красный] [Занавес]"],
  ["ja", "東京の劇場でチケットを買う", "劇場 ﾁｹｯﾄ", "東京の[劇場]で[チケット]を買う"],
  ["zh", "欢迎来到北京大剧院", "大剧院", "欢迎来到北京[大剧院]"],
  ["en", "Visit 北京 in May", "京", "Visit 北[京] in May"],
])("in %s, “%s” is found by “%s”", async ([language, text, query, excerpt], { author }) => {
  const { desk, add, find } = await open(author);
  const website = await desk.website("Home", { language });
  await add(website, "One", text);
  await add(website, "Other");
  const { items, total } = await find(query, { website });
  expect([total, items.map((item) => [item.url, marked(item.excerpt)])]).toEqual([1, [["/one", excerpt]]]);
});

test("a title counts most, every word must match, and a word that exists is not taken for a slip", async ({
  author,
  home,
}) => {
  const { add, find, titles } = await open(author);
  await add(
    home,
    "Body",
    `${"Filler goes here. ".repeat(40)}The tide comes in at the harbour. ${"And more follows. ".repeat(40)}`,
  );
  await add(home, "Described", "Time", { description: "About the tide" });
  await add(home, "Tide tables");
  expect([
    await titles("tides"),
    await titles("tide harbour"),
    await titles("time"),
    await titles("tide zebra"),
    await titles(" ?! "),
  ]).toEqual(["Tide tables,Described,Body", "Body", "Described", "", ""]);
  const {
    items: [last],
    total,
  } = await find("tide", { offset: 2, limit: 1 });
  expect([total, marked(last.excerpt)]).toEqual([
    3,
    expect.stringMatching(/^… \w.{20,50} \[tide\] comes in .{100,170}\S …$/),
  ]);
});

test("text in nested models and opted-in fields is found, and no other", async ({ author, home }) => {
  const { desk, add, titles } = await open(author);
  const lines = [{ words: richTextFromHtml("<ul><li>Sa<b>ff</b>ron</li></ul>") }];
  await add(home, "Nested", "", {
    sections: { main: [{ id: "l", type: "list", fields: { lines } }], unused: [noteBlock("u", "Pepper")] },
  });
  await add(home, "Hidden", "Pepper", { noindex: true });
  await desk.publish(
    await desk.add("recipe", { title: "Rice", text: "Saffron", secret: "Pepper" }),
    await desk.add("memo", { title: "Pepper" }),
  );
  expect([
    await titles("saffron", { types: [recipe] }),
    await titles("saffron", { types: ["page"] }),
    await titles("pepper"),
  ]).toEqual(["Rice", "Nested", ""]);
});

test("the index changes with the release, and follows a subtree to another website and language", async ({
  author,
  home,
}) => {
  const { desk, add, titles } = await open(author);
  const parent = await add(home, "Parent");
  const child = await add(parent, "Child", "Häuser");
  await desk.edit(child, { title: "Pending" });
  await desk
    .asCode(() => transaction(() => content.publish(child).then(() => Promise.reject(new Error()))))
    .catch(() => undefined);
  expect([await titles("pending"), await titles("häuser", { website: home })]).toEqual(["", "Child"]);
  const other = await desk.website("Anders", { language: "de", domains: ["de.test"] });
  await desk.move(parent, other).then(() => desk.publish(other, parent));
  expect([await titles("häuser", { website: home }), await titles("hauses", { website: other })]).toEqual([
    "",
    "Child",
  ]);
  await desk.remove(parent);
  expect(await titles("häuser")).toBe("");
});

test("restricted text is neither found nor counted, nor does it keep a slip from being mended", async ({
  author,
  home,
}) => {
  const { desk, add, find, titles } = await open(author);
  const closed = await add(home, "Closed");
  await add(closed, "Below", "Supper");
  await add(home, "Open", "Super");
  await restrict(desk.caller, { id: closed, visitors: ["club"] });
  expect(await find("supper")).toMatchObject({ total: 1, items: [{ title: "Open" }] });
  expect(await titles("supper", {}, { ...anonymous, kind: "member", roles: ["club"] })).toBe("Below");
});

test("what was published before a type was opted in is indexed at start-up, and a huge text does no harm", async ({
  author,
}) => {
  const { desk } = await open(author);
  const text = Array.from({ length: 60_000 }, (_, index) => `wörd${index.toString(36)}ing`).join(" ");
  await desk.publish(await desk.add("memo", { title: "Memo", text }));
  const later = deskWith(author, { entities: [defineEntity("memo", { fields, siteSearch: true })] });
  await alignSearch(later.caller);
  expect((await later.asCode(() => content.search("word5ing"))).total).toBe(1);
});

test("an instance has the index as soon as it has the release", async ({ stages }) => {
  const { desk, a } = await stages({ live: ["a"] }, { model: modelWith(declarations) });
  const id = await desk.add("recipe", { title: "Rice" });
  for (const [deed, total] of [
    [content.publish, 1],
    [content.unpublish, 0],
  ]) {
    await desk.asCode(() => deed(id, { wait: true }));
    expect([(await a.asCode(() => content.search("rice"))).total, await a.count("search_documents")]).toEqual(
      [total, total],
    );
  }
});
