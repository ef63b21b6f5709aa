import { defineEntity, defineLayout, field } from "footlight";
import { expect } from "vitest";
import { createToken } from "#lib/api/tokens";
import { addAsset, uploadFile } from "#lib/assets/add-asset";
import { listAssets } from "#lib/assets/list-assets";
import { toAsset } from "#lib/assets/to-asset";
import { listAudit } from "#lib/audit/list";
import { copy } from "#lib/content/copy";
import { newId } from "#lib/content/ids";
import { purge } from "#lib/content/purge";
import { readDashboard } from "#lib/overview/dashboard";
import { searchEntries } from "#lib/overview/search-entries";
import { searchPages } from "#lib/pages/list-pages";
import { rollBack } from "#lib/publishing/roll-back";
import { listChoices } from "#lib/queries/choices";
import { openShare } from "#lib/sharing/open-share";
import { shareDraft } from "#lib/sharing/shares";
import { openApi } from "../../test/api";
import { anonymous, ben } from "../../test/authors";
import { test } from "../../test/database-test";
import { deskFor } from "../../test/desk";
import { serveFront } from "../../test/front";
import { modelWith, view } from "../../test/model";
import { png } from "../../test/pictures";
import { addRole, saveRole } from "./edit-roles";
import { readEmbargo } from "./embargo";
import { restrict } from "./restrict";

const title = field.text();
const model = modelWith({
  layouts: [
    defineLayout("pictured", {
      label: "Pictured",
      fields: { image: field.image() },
      sections: { main: {} },
      view,
    }),
  ],
  entities: [
    defineEntity("post", { fields: { title, picture: field.image(), notes: field.children("footnote") } }),
    defineEntity("footnote", { fields: { title } }),
  ],
});

async function open(author) {
  const desk = deskFor({ ...author, model });
  const withRole = async (name) => {
    const made = await addRole(desk.caller, { area: "admin", name });
    const role = await saveRole(desk.caller, { ...made, grants: ["*:create", "*:edit", "*:read-audit"] });
    return { ...desk.caller, actor: { ...ben, roles: [role.id], grants: role.grants } };
  };
  const [insider, outsider] = [await withRole("Press"), await withRole("Others")];
  return {
    desk,
    insider,
    outsider,
    post: await desk.add("post", { title: "Merger" }),
    embargo: (id) => restrict(desk.caller, { id, readers: insider.actor.roles }),
    async upload(entry, caller = insider) {
      const file = await uploadFile(caller, { name: "secret.png", body: [await png()] });
      return (await addAsset(caller, { file, entry })).id;
    },
    seenBy: async (caller) => (await listAssets(caller, {})).total,
  };
}

test("a picture uploaded into an entry under embargo is hidden wherever that entry is", async ({
  author,
  pool,
}) => {
  const { desk, insider, outsider, post, embargo, upload } = await open(author);
  await embargo(post);
  const id = await upload(post);
  const { url } = toAsset(desk.caller, await desk.draft(id));
  const api = await openApi(desk.caller);

  async function placesShowingIt(caller) {
    const token = await createToken(desk.caller, { name: newId(), role: caller.actor.roles[0] });
    const { signedIn } = await serveFront(pool, {
      ...caller,
      actor: { ...caller.actor, id: newId(), email: `${newId()}@example.org` },
    });
    const lists = {
      dashboard: await readDashboard(caller, {}),
      library: await listAssets(caller, { search: "secret" }),
      picker: await listChoices(caller, { address: "entity:post/picture" }),
      links: await searchPages(caller, { text: "secret", forLink: true }),
      palette: await searchEntries(caller, { text: "secret" }),
      log: await listAudit(caller, {}),
      apiList: (await api.call("entries/asset?stage=draft", { token })).body,
      apiEntry: (await api.call(`entries/asset/${id}?stage=draft`, { token })).body,
    };
    const places = Object.keys(lists).filter((name) => JSON.stringify(lists[name]).includes("secret"));
    for (const path of [url, `/_footlight/thumbnails/${id}/small`, `/_footlight/originals/${id}`])
      if ((await signedIn(path)).status === 200) places.push(path);
    return places;
  }
  expect(await placesShowingIt(outsider)).toEqual([]);
  expect(await placesShowingIt(insider)).toHaveLength(11);
  await expect(upload(post, outsider)).rejects.toMatchObject({ code: "not-found" });
});

test("an upload follows an embargo that is set or lifted later, until it is published", async ({
  author,
}) => {
  const { desk, outsider, post, embargo, upload, seenBy } = await open(author);
  const id = await upload(post);
  expect(await seenBy(outsider)).toBe(1);
  await embargo(post);
  expect(await seenBy(outsider)).toBe(0);
  await restrict(desk.caller, { id: post });
  expect(await seenBy(outsider)).toBe(1);

  await embargo(post);
  await desk.publish(post);
  expect(await seenBy(outsider)).toBe(0);
  const release = await desk.publish(id);
  expect(await seenBy(outsider)).toBe(1);
  await rollBack(desk.caller, release);
  expect(await seenBy(outsider)).toBe(0);
});

test("uploads into a child entry, a page below and an entry that is not stored yet have the embargo", async ({
  author,
  home,
}) => {
  const { desk, insider, outsider, post, embargo, upload, seenBy } = await open(author);
  const unsaved = newId();
  await upload(unsaved);
  await desk.add("post", {}, { id: unsaved });
  for (const id of [post, home, unsaved]) await embargo(id);
  await upload(await desk.add("footnote", {}, { parent: post }));
  await upload(await desk.page(home, "Below"));
  await upload(undefined);
  expect([await seenBy(outsider), await seenBy(insider)]).toEqual([1, 4]);
});

test("neither copying an upload nor deleting its entry for good lets it out", async ({ author }) => {
  const { desk, insider, outsider, post, embargo, upload, seenBy } = await open(author);
  await embargo(post);
  await copy(insider, { id: await upload(post) });
  await desk.remove(post);
  expect(await seenBy(outsider)).toBe(0);
  await purge(desk.caller, { id: post });
  expect([await seenBy(outsider), await seenBy(insider)]).toEqual([0, 2]);
});

test("only a link that was shared to the entry itself gives its uploads", async ({ author, pool, home }) => {
  const { desk, embargo, upload } = await open(author);
  await desk.publish(home);
  const [page, other] = [await desk.page(home, "Merger"), await desk.page(home, "Other")];
  await embargo(page);
  const image = await upload(page);
  for (const id of [page, other]) await desk.edit(id, { layout: "pictured", fields: { image } });
  const { visitor } = await serveFront(pool, desk.caller);
  const { url } = toAsset(desk.caller, await desk.draft(image));
  async function sharedWith(id) {
    const token = (await shareDraft(desk.caller, { id, hours: 1 })).split("/").at(-1);
    const { scope } = await openShare({ ...desk.caller, actor: anonymous }, token);
    return [scope.share.assets.length, (await visitor(`${url}?share=${token}`)).status];
  }
  expect([await sharedWith(page), await sharedWith(other)]).toEqual([
    [1, 200],
    [0, 404],
  ]);
});

test("the editor is told who sees an entry, and where its embargo comes from", async ({ author }) => {
  const { desk, insider, outsider, post, embargo, upload } = await open(author);
  const picture = await upload(post);
  expect(await readEmbargo(insider, { id: post })).toBeUndefined();
  await embargo(post);
  expect(await readEmbargo(insider, { id: post })).toEqual({ roles: ["Press"], source: undefined });
  for (const id of [picture, await desk.add("footnote", {}, { parent: post })])
    expect(await readEmbargo(insider, { id })).toEqual({ roles: ["Press"], source: "Merger" });
  await expect(readEmbargo(outsider, { id: post })).rejects.toMatchObject({ code: "not-found" });
  await desk.publish(picture);
  expect(await readEmbargo(outsider, { id: picture })).toBeUndefined();
});

test("an upload through the API can name its entry", async ({ author }) => {
  const { desk, insider, outsider, post, embargo, seenBy } = await open(author);
  await embargo(post);
  const api = await openApi(desk.caller);
  function send(entry) {
    const body = new FormData();
    body.set("entry", entry);
    body.set("file", new Blob(["Secret."]), "plan.txt");
    return api.post("assets", body);
  }
  expect((await send("no id")).body).toMatchObject({ code: "invalid" });
  expect((await send(post)).status).toBe(201);
  expect([await seenBy(outsider), await seenBy(insider)]).toEqual([0, 1]);
});
