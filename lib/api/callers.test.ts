import { expect } from "vitest";
import { addRole, removeRole, saveRole } from "#lib/access/edit-roles";
import { restrict } from "#lib/access/restrict";
import { system } from "#lib/operations/actor";
import { publishDuePlans } from "#lib/plans/carry-out";
import { openStories } from "../../test/api";
import { dumpOf } from "../../test/copies";
import { noteBlock } from "../../test/model";
import { test } from "../../test/stages";
import { createToken, listTokens, revokeToken } from "./tokens";

test("an anonymous caller gets only what is published, open and shown, whatever the parameters", async ({
  author,
  home,
}) => {
  const { anonymous, desk } = await openStories(author);
  const by = await desk.add("person", { name: "SECRET person" });
  const shown = await desk.add("story", {
    title: "Shown",
    by,
    rest: "SECRET hidden",
    retired: "SECRET undeclared",
  });
  const [draft, closed] = [
    await desk.add("story", { title: "SECRET draft" }),
    await desk.add("story", { title: "SECRET restricted" }),
  ];
  await desk.edit(home, {
    sections: {
      gone: [noteBlock("a", "SECRET section")],
      main: [{ id: "b", type: "gone", fields: { text: "SECRET block" } }],
    },
  });
  await desk.publish(home, by, shown, closed);
  await restrict(desk.caller, { id: closed, visitors: [] });
  await desk.edit(shown, { title: "SECRET pending" });
  const answers = {
    "entries/story?depth=3": 200,
    "entries/story?q=secret": 200,
    [`entries/story/${shown}?depth=3&fields=rest,by`]: 200,
    "entries/website": 200,
    "page?url=/&depth=3": 200,
    "search?q=secret": 200,
    "openapi.json": 200,
    [`entries/story/${draft}`]: 404,
    [`entries/story/${closed}`]: 404,
    [`entries/story/${by}`]: 404,
    "entries/person": 401,
    [`entries/person/${by}`]: 401,
    "entries/story?stage=draft": 401,
    "entries/story?stage=trash": 401,
    "page?url=/&stage=draft": 401,
    "entries/story?order=by.name&limit=1": 400,
    "entries/story?order=by": 400,
    "entries/story?where[rest][contains]=S": 400,
    "entries/story?order=rest": 400,
  };
  for (const [path, status] of Object.entries(answers))
    expect(await anonymous(path), path).toMatchObject({
      status,
      text: expect.not.stringMatching(/SECRET|salary/),
    });
  expect((await anonymous("entries/story")).body).toMatchObject({ total: 1, items: [{ title: "Shown" }] });
  for (const [method, path] of [
    ["POST", "entries/story"],
    ["PUT", `entries/story/${shown}`],
    ["DELETE", `entries/story/${shown}`],
    ["POST", "releases"],
    ["POST", "assets"],
  ]) {
    expect(await anonymous(path, { method, body: {} })).toMatchObject({
      status: 401,
      headers: { "www-authenticate": "Bearer" },
    });
  }
});

test("a token has its role's permissions as they are now, is stored as a hash, and ends when it expires or is revoked", async ({
  author,
  pool,
}) => {
  const { call, post, desk, token: other } = await openStories(author);
  const role = await addRole(desk.caller, { area: "admin", name: "Feeder" });
  const token = await createToken(desk.caller, { name: "Feed", role: "feeder", days: 1 });
  expect((await call("entries/story", { token })).status).toBe(403);
  await saveRole(desk.caller, { ...role, grants: ["story:create", "story:publish"] });
  const { body } = await post("entries/story", { data: { title: "Hello" } }, { token });
  expect([
    (await post("entries/person", { data: { name: "Ann" } }, { token })).status,
    (await call(`entries/story/${body.id}`, { token, method: "DELETE" })).status,
  ]).toEqual([403, 403]);
  expect(await dumpOf(pool)).not.toContain(token);
  await expect(removeRole(desk.caller, role)).rejects.toThrow("an API token still has it");

  expect(
    (await post("releases", { stage: "live", publish: [body.id], at: "2099-01-01T00:00:00Z" }, { token }))
      .status,
  ).toBe(202);
  await revokeToken(
    desk.caller,
    (await listTokens(desk.caller, {})).find(({ name }) => name === "Feed"),
  );
  await pool.query(
    "update footlight.plans set run_at = now(); update footlight.api_tokens set expires_at = now() where name = 'Tests'",
  );
  await publishDuePlans({ ...desk.caller, actor: system });
  expect(await desk.live(body.id)).toBeUndefined();
  const refusals = await Promise.all(
    [token, other, "made-up"].map(async (one) => (await call("entries/story", { token: one })).body.detail),
  );
  expect(refusals).toEqual([
    "This token has been revoked.",
    "This token has expired.",
    "This token is not known.",
  ]);
});
