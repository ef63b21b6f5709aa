import { content, defineAction, defineApp, defineArea, defineEntity, field, tableView } from "footlight";
import { expect } from "vitest";
import { runAction } from "#lib/apps/run-action";
import { readTable } from "#lib/apps/table";
import { listAudit } from "#lib/audit/list";
import { copy } from "#lib/content/copy";
import { readDraft } from "#lib/content/draft-state";
import { purge } from "#lib/content/purge";
import { listTrash } from "#lib/content/trash";
import { listUsers } from "#lib/content/usage";
import { readTimeline } from "#lib/history/timeline";
import { readDashboard } from "#lib/overview/dashboard";
import { searchEntries } from "#lib/overview/search-entries";
import { listChildren, searchPages } from "#lib/pages/list-pages";
import { findPreview } from "#lib/pages/preview";
import { visit } from "#lib/pages/visit";
import { addToPlan, namePlan } from "#lib/plans/gather";
import { listPlans } from "#lib/plans/list-plans";
import { scheduleEntry } from "#lib/plans/schedule";
import { listReleases, readRelease } from "#lib/publishing/list-releases";
import { rollBack } from "#lib/publishing/roll-back";
import { listChoices } from "#lib/queries/choices";
import { openShare } from "#lib/sharing/open-share";
import { shareDraft } from "#lib/sharing/shares";
import { translate } from "#lib/translations/translate";
import { outcomeOf } from "../../test/accounts";
import { anonymous, ben } from "../../test/authors";
import { test as base } from "../../test/database-test";
import { addAuthor, deskFor } from "../../test/desk";
import { modelWith } from "../../test/model";
import { restrict } from "./restrict";
import { alignRoles } from "./roles";

const book = defineEntity("book", {
  fields: {
    title: field.text(),
    sequel: field.reference("book"),
    related: field.references("book"),
    prequel: field.reference("book", { onDelete: "clear" }),
    chapters: field.children("chapter"),
  },
  localized: true,
});
const chapter = defineEntity("chapter", { fields: { title: field.text() } });
const tag = defineEntity("tag", { fields: { title: field.text() }, publishOnSave: true });
const run = () => "Ran.";
const actions = [
  defineAction("wide", { label: "Wide", run }),
  defineAction("narrow", { label: "Narrow", permission: "book:edit", run }),
];

const model = modelWith(
  {
    entities: [book, chapter, tag],
    apps: [
      defineApp("shelf", {
        label: "Shelf",
        views: [tableView(book, { columns: ["sequel", "sequel.title"], actions })],
      }),
    ],
    areas: [defineArea("club", { roles: { patron: {} } })],
  },
  { admin: { roles: { staff: {}, board: {} } }, locales: ["en", "de"] },
);

const EVERYTHING = ["read", "create", "edit", "delete", "publish", "read-audit"].map((name) => `*:${name}`);

const test = base.extend({
  async desk({ author }, provide) {
    await alignRoles({ ...author, model });
    await provide(deskFor({ ...author, model }));
  },
  deskAs: ({ desk }, provide) =>
    provide((role, grants = EVERYTHING) =>
      deskFor({ ...desk.caller, actor: { ...ben, roles: [`admin:${role}`], grants } }),
    ),
});

test("each verb needs its own permission on its own type", async ({ desk, deskAs }) => {
  const verbs = {
    read: (own, id) => readDraft(own.caller, { id }),
    create: (own) => own.add("book"),
    edit: (own, id) => own.edit(id, { title: "New" }),
    publish: (own, id) => own.publish(id),
    delete: (own, id) => own.remove(id),
  };
  for (const [verb, use] of Object.entries(verbs)) {
    const id = await desk.add("book", { title: "Old" });
    const others = Object.keys(verbs).flatMap((name) => [
      `tag:${name}`,
      ...(name === verb ? [] : [`book:${name}`]),
    ]);
    expect(await outcomeOf(use(deskAs("staff", others), id)), verb).toBe(
      verb === "read" ? "not-found" : "forbidden",
    );
    expect(await outcomeOf(use(deskAs("staff", ["book:read", `book:${verb}`]), id)), verb).toBe("done");
  }
});

test("whoever may only create goes on with their own draft, and a save publishes only for who may", async ({
  desk,
  deskAs,
}) => {
  const writer = deskAs("staff", ["book:read", "book:create", "tag:read", "tag:create"]);
  const id = await writer.add("book");
  await writer.edit(id, { title: "Mine" });
  await desk.publish(id);
  expect(await outcomeOf(writer.edit(id, { title: "Changed" }))).toBe("forbidden");
  expect(await desk.live(await writer.add("tag", { title: "A" }))).toBeUndefined();
  expect(await desk.live(await deskAs("staff").add("tag", { title: "B" }))).toBeDefined();
});

test("an action without an entity needs its permission on all types, unless it names one", async ({
  deskAs,
}) => {
  const outcomes = ({ caller }) =>
    Promise.all(actions.map(({ key }) => outcomeOf(runAction(caller, { action: key, values: {} }))));
  expect(await outcomes(deskAs("staff", ["book:read", "book:edit"]))).toEqual(["forbidden", "done"]);
  expect(await outcomes(deskAs("staff", ["tag:read", "tag:edit"]))).toEqual(["forbidden", "forbidden"]);
  expect(await outcomes(deskAs("staff"))).toEqual(["done", "done"]);
});

test("what is under embargo shows nowhere in the admin but to its roles", async ({ desk, deskAs, home }) => {
  const open = await desk.add("book", { title: "Open" });
  const hidden = await desk.add("book", { title: "Secret book", sequel: open });
  await desk.edit(open, { sequel: hidden });
  const top = await desk.page(home, "Secret page");
  const [below, binned] = [await desk.page(top, "Secret below"), await desk.page(top, "Secret binned")];
  await desk.publish(home, open, hidden, top, below);
  for (const id of [hidden, top]) await restrict(desk.caller, { id, readers: ["admin:board"] });
  await desk.remove(binned);
  await scheduleEntry(desk.caller, { id: below, at: new Date("2099-01-01") });
  await copy(desk.caller, { id: hidden });
  await translate(desk.caller, { id: below, locale: "de" });

  const address = "entity:book/sequel";
  const views = [
    (caller) => readTable(caller, { app: "shelf", view: "book", query: {} }),
    (caller) => listChoices(caller, { address }),
    (caller) => listChoices(caller, { address, values: [hidden] }),
    (caller) => searchEntries(caller, { text: "Secret" }),
    (caller) => searchPages(caller, { text: "Secret" }),
    (caller) => listChildren(caller, { lists: [{ parent: home }, { parent: top }] }),
    (caller) => findPreview(caller, { id: below }),
    (caller) => readDraft(caller, { id: below }),
    (caller) => readDashboard(caller, {}),
    (caller) => listUsers(caller, { ids: [open] }),
    (caller) => listTrash(caller, {}),
    (caller) => listPlans(caller, {}),
    (caller) => readRelease(caller, { number: 1 }),
    (caller) => listAudit(caller, {}),
    (caller) => deskFor(caller).remove(open),
    (caller) => deskFor(caller).page(home, "Clash", {}, "secret-page"),
    (caller) => deskFor(caller).asCode(() => content.list(book, { include: { sequel: true } })),
  ];
  const shows = async (view, role) =>
    JSON.stringify(
      await view(deskAs(role).caller).catch((error) => (error.code ? error.message : Promise.reject(error))),
    ).includes("Secret");
  for (const view of views)
    expect([await shows(view, "staff"), await shows(view, "board")], String(view)).toEqual([false, true]);
  expect(await shows((caller) => listReleases(caller, {}), "staff")).toBe(false);
  expect(await outcomeOf(readTimeline(deskAs("staff").caller, { id: hidden }))).toBe("not-found");
});

test("saving keeps the links to entries that the author can't see", async ({ desk, deskAs }) => {
  const [a, hidden, b] = [await desk.add("book"), await desk.add("book"), await desk.add("book")];
  const id = await desk.add("book", { sequel: hidden, related: [a, hidden, b] });
  await desk.publish(a, hidden, b);
  await restrict(desk.caller, { id: hidden, readers: [] });
  const staff = deskAs("staff");
  await staff.edit(id, { title: "Kept" });
  await staff.edit(id, { sequel: null, related: [b] });
  await staff.publish(id);
  expect((await desk.live(id)).data).toMatchObject({ title: "Kept", sequel: hidden, related: [b, hidden] });
  await desk.edit(id, { sequel: null });
  expect((await desk.draft(id)).data.sequel).toBeNull();
});

test("a write limit can't be got around from above, from beside or by a rollback", async ({
  desk,
  deskAs,
  home,
}) => {
  const parent = await desk.page(home, "Parent");
  const [kept, other] = [await desk.page(parent, "Kept"), await desk.page(home, "Other")];
  const below = await desk.page(kept, "Below");
  await desk.publishAll(home);
  await desk.edit(below, { title: "Pending" });
  await restrict(desk.caller, { id: kept, writers: ["admin:board"] });
  const staff = deskAs("staff");
  for (const attempt of [
    () => staff.edit(below, { title: "Mine" }),
    () => staff.page(kept, "New"),
    () => staff.move(below, home),
    () => staff.move(other, kept),
    () => staff.publish(below),
    () => staff.publishAll(parent),
    () => staff.remove(parent),
    () => staff.move(parent, other),
    () => rollBack(staff.caller, { number: 1 }),
    () => restrict(staff.caller, { id: kept }),
  ]) {
    expect(await outcomeOf(attempt()), String(attempt)).toBe("forbidden");
  }
  await deskAs("board").publish(below);
  await restrict(desk.caller, { id: kept, writers: ["admin:board"], isSubtree: false });
  expect(await outcomeOf(staff.edit(below, { title: "Mine" }))).toBe("done");
});

test("visitors get what their area, their role and the anonymous role allow", async ({ desk, home }) => {
  const club = await desk.page(home, "Club");
  const inner = await desk.page(club, "Inner");
  const [open, kept] = [await desk.add("book", { title: "Open" }), await desk.add("book", { title: "Kept" })];
  await desk.edit(open, { sequel: kept });
  await desk.publish(home, club, inner, open, kept);
  for (const id of [club, kept]) await restrict(desk.caller, { id, visitors: ["club"] });
  await restrict(desk.caller, { id: inner, visitors: ["club:patron"] });
  // The published tree decides, so a move that is only drafted opens nothing.
  await desk.move(inner, home);

  const member = (...roles) => ({
    ...ben,
    ...anonymous,
    kind: "member",
    area: "club",
    roles: ["club", ...roles],
  });
  async function seenBy(actor) {
    const scope = { ...desk.caller, actor, stage: "live" };
    const statuses = await Promise.all(
      ["/", "/club", "/club/inner"].map(
        async (path) => (await visit(scope, new URL(path, "https://any.test"))).status,
      ),
    );
    const books = await deskFor(scope).asCode(() => content.list(book).catch((error) => error.code), "live");
    return [
      ...statuses,
      JSON.stringify(books)
        .match(/Kept|Open/g)
        ?.sort()[0],
    ];
  }
  expect(await seenBy(anonymous)).toEqual([200, 401, 401, "Open"]);
  expect(await seenBy(member())).toEqual([200, 200, 403, "Kept"]);
  expect(await seenBy(member("club:patron"))).toEqual([200, 200, 200, "Kept"]);
  expect(await seenBy({ ...anonymous, grants: ["page:read"] })).toEqual([404, 401, 401, undefined]);
});

test("deleting for good lets nothing out: not a translation, a page from below, the log or a note", async ({
  desk,
  deskAs,
  home,
  pool,
}) => {
  const id = await desk.add("book", { title: "Secret book" });
  const [german, open] = [
    await translate(desk.caller, { id, locale: "de" }),
    await desk.add("book", { prequel: id }),
  ];
  const top = await desk.page(home, "Secret page");
  const below = await desk.page(top, "Secret below");
  await desk.publish(id, german.id);
  for (const entry of [id, top])
    await restrict(desk.caller, { id: entry, readers: ["admin:board"], visitors: ["club"] });
  await desk.remove(below);
  for (const entry of [id, top]) await desk.remove(entry).then(() => purge(desk.caller, { id: entry }));

  const { caller } = deskAs("staff");
  const visitor = deskFor({ ...caller, actor: anonymous });
  const seen = [
    await listTrash(caller, {}),
    await listAudit(caller, {}),
    await readTimeline(caller, { id: open }),
    await visitor.asCode(() => content.list(book), "live"),
  ];
  expect(JSON.stringify(seen)).not.toContain("Secret");
  expect(await listTrash(deskAs("board").caller, {})).toMatchObject([{ title: "Secret below" }]);
  expect((await pool.query("select from footlight.access_rules")).rowCount).toBe(2);
});

test("a release that holds only an owned entry needs the owner's permission, and passes no embargo", async ({
  desk,
  deskAs,
}) => {
  const id = await desk.add("book");
  const owned = await desk.add("chapter", {}, { parent: id });
  await desk.publish(id);
  await desk.edit(owned, { title: "Changed" });
  const { number } = await desk.publish(id);
  const undo = (type) =>
    outcomeOf(rollBack(deskAs("staff", [`${type}:read`, `${type}:publish`]).caller, { number }));
  expect([await undo("tag"), await undo("book")]).toEqual(["forbidden", "done"]);
  await restrict(desk.caller, { id, readers: [] });
  expect(await undo("book")).toBe("forbidden");
});

test("a shared link ends when its author may no longer see the entry, and a plan's failure names nothing hidden", async ({
  desk,
  deskAs,
  home,
  pool,
}) => {
  await addAuthor(pool, { ...ben, roles: ["admin:staff"] });
  const [page, top] = [await desk.page(home, "Shared"), await desk.page(home, "Secret page")];
  await restrict(desk.caller, { id: top, readers: [] });
  await pool.query("update footlight.roles set grants = '{*:read}' where id = 'admin:staff'");
  const token = (await shareDraft(deskAs("staff").caller, { id: page, hours: 1 })).split("/").at(-1);
  const open = () => openShare({ ...desk.caller, actor: anonymous }, token);
  expect(await open()).toBeDefined();
  await desk.move(page, top);
  expect(await open()).toBeUndefined();

  await addToPlan(desk.caller, { id: (await namePlan(desk.caller, { name: "Mixed" })).id, ids: [home, top] });
  await pool.query("update footlight.plans set state = 'failed', error = 'Secret page is in the trash.'");
  const errorFor = async ({ caller }) => (await listPlans(caller, {}))[0].error;
  expect([await errorFor(desk), await errorFor(deskAs("staff"))]).toEqual([
    "Secret page is in the trash.",
    expect.stringContaining("hidden from you"),
  ]);
});
