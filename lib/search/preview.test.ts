import { content } from "footlight";
import { expect } from "vitest";
import { restrict } from "#lib/access/restrict";
import { inScope } from "#lib/operations/scope";
import { addToPlan, aimPlan, namePlan } from "#lib/plans/gather";
import { rehearse } from "#lib/plans/rehearse";
import { publish } from "#lib/publishing/publish";
import { ben } from "../../test/authors";
import { noteBlock } from "../../test/model";
import { test } from "../../test/stages";

const holding = (text) => ({ sections: { main: [noteBlock("n", text)] } });

async function find(scope, text) {
  const { items, total } = await inScope({ ...scope, previewPath: "/preview" }, () => content.search(text));
  expect(items.map(({ url }) => url)).toEqual(items.map(({ id }) => `/preview/${id}`));
  expect(total).toBe(items.length);
  return items.map(({ title }) => title).sort();
}

test("a draft's preview finds the drafts, while other code finds what is published", async ({
  author,
  desk,
  home,
}) => {
  const changed = await desk.page(home, "Changed", holding("Walrus"));
  await desk.page(home, "Same", holding("Walrus"));
  await desk.publishAll(home);
  await desk.edit(changed, holding("Narwhal"));
  await desk.page(home, "New", holding("Walruses"));
  const secret = await desk.page(home, "Secret", holding("Walrus"));
  await restrict(author, { id: secret, readers: [] });

  const drafts = { ...author, stage: "draft", website: home };
  expect(await find(drafts, "walrus")).toEqual(["New", "Same", "Secret"]);
  expect(await find(drafts, "narwahl")).toEqual(["Changed"]);
  const writer = { ...ben, roles: ["admin:writer"], grants: ["*:read"] };
  expect(await find({ ...drafts, actor: writer }, "walrus")).toEqual(["New", "Same"]);
  expect(await desk.asCode(() => content.search("narwhal"))).toMatchObject({ total: 0 });
});

test.for(["preview", "live"])(
  "the preview of a release to %s finds what that stage will hold",
  async (stage, { stages }) => {
    const { caller, desk } = await stages({ preview: ["p"], live: ["a"] }, { isStarted: false });
    const home = await desk.website();
    const [kept, leaving] = [
      await desk.page(home, "Kept", holding("Walrus")),
      await desk.page(home, "Leaving", holding("Walrus")),
    ];
    await publish(caller, { ids: [home, kept, leaving], stage: "live" });
    const coming = await desk.page(home, "Coming", holding("Walrus"));
    await desk.page(home, "Left out", holding("Walrus"));
    const { id } = await namePlan(caller, { name: "Spring" });
    await aimPlan(caller, { id, stage });
    await addToPlan(caller, { id, ids: [coming] });
    await addToPlan(caller, { id, ids: [leaving], action: "unpublish" });

    let end;
    const scope = await rehearse(caller, id, new Promise((resolve) => (end = resolve)));
    expect(await find({ ...scope, website: home }, "walrus").finally(end)).toEqual(["Coming", "Kept"]);
  },
);
