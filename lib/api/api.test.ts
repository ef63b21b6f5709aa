import { content, defineEntity, field } from "footlight";
import { expect } from "vitest";
import { addRole, removeRole, saveRole } from "#lib/access/edit-roles";
import { restrict } from "#lib/access/restrict";
import { newId } from "#lib/content/ids";
import { system } from "#lib/operations/actor";
import { publishDuePlans } from "#lib/plans/carry-out";
import { openApi } from "../../test/api";
import { dumpOf } from "../../test/copies";
import { deskWith, noteBlock } from "../../test/model";
import { test } from "../../test/stages";
import { createToken, listTokens, revokeToken } from "./tokens";

const person = defineEntity("person", {
  fields: {
    name: field.text({ required: true }),
    email: field.email(),
    salary: field.decimal(),
    boss: field.reference("person"),
  },
});
const story = defineEntity("story", {
  fields: {
    title: field.text(),
    by: field.reference(person),
    isLong: field.switch(),
    rest: field.text({ showIf: { field: "isLong" } }),
  },
});

async function open(author, more = {}) {
  const desk = deskWith(author, { entities: [person, story] });
  return { desk, ...(await openApi({ ...desk.caller, ...more }, ["story", "page", "website", "asset"])) };
}

test("an entry is made, read, replaced, published and deleted", async ({ author }) => {
  const { call, post } = await open(author);
  const made = await post("entries/person", { data: { name: "Ann" } });
  const { id, revision } = made.body;
  expect(made).toMatchObject({
    status: 201,
    headers: { location: `/api/v1/entries/person/${id}?stage=draft` },
    body: {
      type: "person",
      parent: null,
      slug: "",
      title: "Ann",
      url: null,
      data: { name: "Ann", email: "", salary: null },
    },
  });
  expect(await call(`entries/person/${id}`)).toMatchObject({
    status: 404,
    body: { detail: expect.stringContaining("?stage=draft") },
  });
  const put = (body) => call(`entries/person/${id}`, { method: "PUT", body });
  const changed = await put({ ...made.body, baseRevision: revision, data: { ...made.body.data, salary: 5 } });
  expect([
    changed.body.data.salary,
    (await put({ baseRevision: revision, data: { name: "Stale" } })).status,
  ]).toEqual([5, 409]);
  expect((await post("releases", { stage: "live", publish: [id] })).body).toMatchObject({
    published: 1,
    unpublished: 0,
  });
  expect((await call(`entries/person/${id}`)).body).toEqual({
    ...changed.body,
    updatedAt: expect.any(String),
  });
  expect((await call(`entries/story/${id}`, { method: "DELETE" })).status).toBe(404);
  expect((await call(`entries/person/${id}`, { method: "DELETE" })).status).toBe(204);
  expect((await call("entries/person?stage=draft")).body).toEqual({ items: [], total: 0, next: null });
});

test("a page moves and is renamed by one PUT, also where its old slug is taken", async ({ author, home }) => {
  const { call, post, desk } = await open(author);
  const parent = await desk.page(home, "Parent");
  await desk.page(parent, "Team");
  const { body } = await post("entries/page", { parent: home, slug: "team", data: { title: "Team" } });
  const moved = await call(`entries/page/${body.id}`, {
    method: "PUT",
    body: { parent, slug: "crew", data: body.data, baseRevision: body.revision },
  });
  expect(moved.body.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/parent\/crew$/);
});

test("each mistake is a problem that names its field, and stores nothing", async ({ author }) => {
  const { call, post } = await open(author);
  const outcomeOf = ({ status, headers, body }) => (
    expect(headers["content-type"]).toBe("application/problem+json"),
    [status, ...body.errors.map(({ path }) => path)].join(" ")
  );
  expect(
    [
      await post("entries/person", { data: { email: "nobody" } }),
      await post("entries/person", { data: { name: "Ann", salary: "much" } }),
      await post("entries/person", { data: { name: "Ann", slary: 1 } }),
      await post("entries/person", { parent: 7 }),
      await post("entries/person", "{"),
      await post("entries/person", `"${"x".repeat(12_000_000)}"`),
      await post("entries/nothing", { data: {} }),
      await post("releases", { publish: [newId()] }),
      await post("releases", {}),
      await call("entries/person", { method: "PATCH" }),
      ...(await Promise.all(
        [
          "limit=201",
          "depth=4",
          "fields=age",
          "where[salary]=x",
          "where=1",
          "order=age",
          "cursor=x",
          "sort=name",
          "stage=x",
          "locale=xx",
          "where[name][like]=%00",
        ].map((query) => call(`entries/person?${query}`)),
      )),
    ].map(outcomeOf),
  ).toEqual([
    "422 name email",
    "422 salary",
    "422 slary",
    "422 parent data",
    "400",
    "413",
    "404",
    "404",
    "422 publish",
    "405",
    "400 limit",
    "400 depth",
    "400 fields",
    "400",
    "400 where",
    "400",
    "400",
    "400",
    "400",
    "400",
    "400",
  ]);
  expect((await call("entries/person?stage=draft")).body.total).toBe(0);
  expect((await post("entries/person?unfinished=true", { data: { email: "nobody" } })).status).toBe(201);
});

test("lists filter, order, page and select, and references are followed to a depth", async ({ author }) => {
  const { call, desk } = await open(author);
  const ids = [];
  for (const [index, name] of ["Ann", "Bob", "Cy", "Di"].entries())
    ids.push(await desk.add("person", { name, salary: index * 10, boss: ids.at(-1) ?? null }));
  await desk.publish(...ids);
  const names = async (query) =>
    (await call(`entries/person?${query}`)).body.items.map(({ title }) => title).join();
  expect(
    await Promise.all(
      [
        "where[salary][gte]=10&where[salary][lt]=30&order=-salary",
        "where[boss]=",
        "where[name][in]=Ann,Di",
        "q=bo",
        `where[boss]=${ids[2]}`,
      ].map(names),
    ),
  ).toEqual(["Cy,Bob", "Ann", "Ann,Di", "Bob", "Di"]);
  const { body: first } = await call("entries/person?limit=3&fields=salary");
  expect([first.total, first.items[1].data, await names(`cursor=${first.next}`)]).toEqual([
    4,
    { salary: 10 },
    "Di",
  ]);
  const reached = async (depth) =>
    Object.keys((await call(`entries/person/${ids[3]}?depth=${depth}`)).body.references ?? {});
  expect([await reached(0), await reached(2)]).toEqual([[], [ids[2], ids[1]]]);
});

test("an anonymous caller gets only what is published, open and shown, whatever the parameters", async ({
  author,
  home,
}) => {
  const { anonymous, desk } = await open(author);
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
  const { call, post, desk, token: other } = await open(author);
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

  expect((await post("releases", { publish: [body.id], at: "2099-01-01T00:00:00Z" }, { token })).status).toBe(
    202,
  );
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

test("a release publishes and unpublishes whole, or not at all", async ({ author, pool }) => {
  const { post, desk } = await open(author);
  const [old, good, bad] = [await desk.add("story"), await desk.add("story"), await desk.add("person")];
  await desk.publish(old);
  expect((await post("releases", { publish: [good, bad], unpublish: [old] })).body).toMatchObject({
    status: 422,
    errors: [{ entry: bad, path: "name" }],
  });
  expect((await post("releases", { publish: [good], unpublish: [old] })).body).toMatchObject({
    published: 1,
    unpublished: 1,
  });
  expect((await pool.query("select from footlight.plans")).rowCount).toBe(0);
});

test("a page by its address has its inherited sections, and one that has moved says where to", async ({
  author,
  home,
}) => {
  const { anonymous, desk } = await open(author);
  await desk.edit(home, { sections: { footer: [noteBlock("f", "Inherited")] } });
  const page = await desk.page(home, "Über", {
    sections: { main: [noteBlock("m", "Own", { link: { entry: home } })] },
  });
  await desk.publishAll(home);
  expect((await anonymous("page?url=/uber&depth=1")).body).toMatchObject({
    ...{
      page: { id: page },
      entry: null,
      layout: "article",
      breadcrumbs: [{ title: "Home" }, { title: "Über" }],
      references: { [home]: { title: "Home" } },
    },
    sections: { main: [{ fields: { text: "Own" } }], aside: [], footer: [{ fields: { text: "Inherited" } }] },
  });
  await desk.edit(page, {}, { slug: "about" }).then(() => desk.publish(page));
  expect((await anonymous("page?url=https://any.test/uber")).body).toEqual({
    redirect: { status: 301, location: "/about" },
  });
  expect([
    (await anonymous("page?url=/none")).status,
    (await anonymous("page?url=/%25")).status,
    (await anonymous("page")).status,
  ]).toEqual([404, 400, 400]);
});

test("an upload is served at its url to its token, and to anyone once it is published", async ({
  author,
}) => {
  const { post, token } = await open(author);
  function form(name, text) {
    const data = new FormData();
    data.append(name, new Blob([text]), "Grüße.txt");
    return data;
  }
  const { status, body } = await post("assets", form("file", "Notes."));
  expect([status, body.title, (await fetch(body.url)).status]).toEqual([201, "Grüße", 404]);
  expect(await (await fetch(body.url, { headers: { authorization: `Bearer ${token}` } })).text()).toBe(
    "Notes.",
  );
  await post("releases", { publish: [body.id] });
  expect(await (await fetch(body.url)).text()).toBe("Notes.");
  const cutOff = { headers: { "content-type": "multipart/form-data; boundary=b" } };
  const refused = [
    await post("assets", form("upload", "x")),
    await post("assets", form("file", "")),
    await post("assets", {}),
    await post(
      "assets",
      '--b\r\nContent-Disposition: form-data; name="file"; filename="a.txt"\r\n\r\nHalf',
      cutOff,
    ),
  ];
  expect(refused.map((one) => one.status)).toEqual([422, 422, 422, 422]);
});

test("an ETag holds until the content changes, and only listed origins are let in", async ({ author }) => {
  const { anonymous, desk } = await open(author, { apiOrigins: ["https://app.test"] });
  const headers = { "if-none-match": (await anonymous("entries/story")).headers.etag };
  expect((await anonymous("entries/story", { headers })).status).toBe(304);
  await desk.publish(await desk.add("story"));
  expect((await anonymous("entries/story", { headers })).status).toBe(200);
  const preflight = (origin) => anonymous("entries/story", { method: "OPTIONS", headers: { origin } });
  expect(await preflight("https://app.test")).toMatchObject({
    status: 204,
    headers: {
      "access-control-allow-origin": "https://app.test",
      "access-control-allow-methods": "GET, POST, OPTIONS",
    },
  });
  expect((await preflight("https://other.test")).headers).not.toHaveProperty("access-control-allow-origin");
});

test("an instance offers the reading half, of its own stage", async ({ author, stages }) => {
  const { desk: alone, token } = await open(author);
  const { desk, p, level } = await stages({ preview: ["p"], live: [] }, { model: alone.caller.model });
  await desk.asCode(async () =>
    content.publish(await desk.add("story", { title: "Early" }), { stage: "preview" }),
  );
  await level();
  const call = (path, method = "GET") =>
    fetch(`${p.url}/api/v1/${path}`, { method, headers: { authorization: `Bearer ${token}` } });
  for (const query of ["", "?stage=preview"])
    expect((await (await call(`entries/story${query}`)).json()).items).toMatchObject([{ title: "Early" }]);
  expect(
    [
      await call("entries/story?stage=draft"),
      await call("entries/person"),
      await call("entries/story", "POST"),
      await call("releases", "POST"),
    ].map(({ status }) => status),
  ).toEqual([403, 401, 405, 405]);
  expect(await (await call("openapi.json")).text()).not.toMatch(/"(post|put|delete)":/);
});
