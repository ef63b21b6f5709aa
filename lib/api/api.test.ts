import { content } from "footlight";
import { expect } from "vitest";
import { openMedia } from "#lib/assets/open-media";
import { newId } from "#lib/content/ids";
import { openStories } from "../../test/api";
import { MEDIA } from "../../test/database-test";
import { noteBlock } from "../../test/model";
import { test } from "../../test/stages";

test("an entry is made, read, replaced, published and deleted", async ({ author }) => {
  const { call, post } = await openStories(author);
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
  const { call, post, desk } = await openStories(author);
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
  const { call, post } = await openStories(author);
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
      await post("releases", { stage: "live", publish: [newId()] }),
      await post("releases", { stage: "live" }),
      await post("releases", { publish: [newId()] }),
      await post("entries/page", { data: { title: "Lost" } }),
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
          "where[updatedAt][gt]=yesterday",
          "where[born][gte]=01/11/2026",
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
    "404 publish",
    "422 publish",
    "422 stage",
    "422 parent",
    "405",
    "400 limit",
    "400 depth",
    "400 fields",
    "400",
    "400 where",
    "400 order",
    "400",
    "400",
    "400",
    "400 locale",
    "400",
    "400 where[updatedAt][gt]",
    "400 where[born][gte]",
  ]);
  expect((await call("entries/person?stage=draft")).body.total).toBe(0);
  expect((await post("entries/person?unfinished=true", { data: { email: "nobody" } })).status).toBe(201);
});

test("lists filter, order, page and select, and references are followed to a depth", async ({ author }) => {
  const { call, desk } = await openStories(author);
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
        "where[updatedAt][gt]=2020-01-01T00:00:00Z",
        "where[updatedAt][lt]=2020-01-01",
        `where[boss]=${ids[2]}`,
      ].map(names),
    ),
  ).toEqual(["Cy,Bob", "Ann", "Ann,Di", "Bob", "Ann,Bob,Cy,Di", "", "Di"]);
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

test("a release publishes and unpublishes whole, or not at all", async ({ author, pool }) => {
  const { post, desk } = await openStories(author);
  const [old, good, bad] = [await desk.add("story"), await desk.add("story"), await desk.add("person")];
  await desk.publish(old);
  expect(
    (await post("releases", { stage: "live", publish: [good, bad], unpublish: [old] })).body,
  ).toMatchObject({
    status: 422,
    errors: [{ entry: bad, path: "name" }],
  });
  expect((await post("releases", { stage: "live", publish: [good], unpublish: [old] })).body).toMatchObject({
    published: 1,
    unpublished: 1,
  });
  expect((await pool.query("select from footlight.plans")).rowCount).toBe(0);
});

test("a page by its address has its inherited sections, and one that has moved says where to", async ({
  author,
  home,
}) => {
  const { anonymous, desk } = await openStories(author);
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
  const { post, token } = await openStories(author);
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
  await post("releases", { stage: "live", publish: [body.id] });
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

test("an upload over the limit is refused for its size", async ({ author, dataDir }) => {
  const { post } = await openStories(author, { media: await openMedia(dataDir, { ...MEDIA, megabytes: 1 }) });
  const form = new FormData();
  form.append("file", new Blob([Buffer.alloc(3e6)]), "a.bin");
  expect(await post("assets", form)).toMatchObject({
    status: 413,
    body: { detail: '"a.bin" is larger than the limit of 1 MB.' },
  });
});

test("an ETag holds until the content changes, and only listed origins are let in", async ({ author }) => {
  const { anonymous, desk } = await openStories(author, { apiOrigins: ["https://app.test"] });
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
  const { desk: alone, token } = await openStories(author);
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
