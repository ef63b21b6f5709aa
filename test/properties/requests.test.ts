import fc from "fast-check";
import { expect } from "vitest";
import { createToken } from "#lib/api/tokens";
import { filePath, thumbnailUrl } from "#lib/assets/urls";
import { ViewAssets } from "#lib/server/view-assets";
import { serveFront } from "../front";
import { servePages } from "../pages";
import { forAll, mutatedJson, mutatedText, outcomeOf, toJson } from "./mutate";
import { errorsOf, test } from "./site";

const IN_ADDRESSES = [
  ...[
    "%00",
    "%",
    "%2",
    "%2f",
    "%2e%2e",
    "%5c",
    "%c3",
    "%ed%a0%80",
    "%25",
    "%0d%0a",
    "%e2%80%8d",
    "//",
    "/./",
    "/../",
  ],
  ...["?", "&", "=", "#", ",", "[", "]", "-", ".", ";", "draft", "de", "title", "null"],
];

/** As it goes over the line. Whatever is printable stays as it is, so escapes can be broken. */
const spelled = (text) => text.toWellFormed().replace(/[^\x21-\x7e]+/g, encodeURIComponent);

test("any address gets a page, a redirect on the site or a refusal", async ({ filled }) => {
  const { desk, post, asset, form } = filled;
  const { get } = await servePages(desk.caller, { assets: new ViewAssets("") });
  const authorization = `Bearer ${await createToken(desk.caller, { name: "Tests" })}`;
  const { file } = (await desk.draft(asset)).data;
  const { next } = JSON.parse(
    (await get("/api/v1/entries/page?limit=1&order=title", { authorization })).body,
  );
  const samples = [
    ...["/", "/blog?page=2", "/blog/first", "/%C3%BCber-uns", "/old?p=12", "/robots.txt", "/sitemap.xml"],
    ...["/feeds/post.xml", "/members/account"],
    ...[filePath(asset, file), `/_footlight/originals/${asset}`, `/_footlight/submissions/${form}?search=a`],
    `/api/v1/entries/page?limit=1&order=title&cursor=${next}`,
    `/api/v1/entries/post/${post}?stage=draft&depth=2&fields=title,body`,
    "/api/v1/entries/employee?where[salary][gte]=1000&where[lastName][in]=Lee,Wu&order=-salary&q=ann",
    "/api/v1/entries/post?where[date][lt]=2027-03-14&where[updatedAt][gt]=2020-01-01T09:30:00Z&locale=en",
    "/api/v1/page?url=/blog/first&depth=1",
    "/api/v1/search?q=bread+rye&limit=5&offset=0",
  ];
  const statusOf = async (path) => [path, (await get(path, { authorization })).status];
  expect((await Promise.all(samples.map(statusOf))).filter(([, status]) => status >= 400)).toEqual([]);

  const request = fc.record({
    path: mutatedText(
      [
        ...samples,
        thumbnailUrl(asset, file),
        "/sitemap.xml?part=1",
        "/members/sign-in?next=/blog",
        "/members/recover?t=abc",
      ],
      IN_ADDRESSES,
    ).map(spelled),
    method: fc.constantFrom("GET", "GET", "GET", "GET", "HEAD", "POST"),
    headers: fc.record(
      {
        authorization: fc.constant(authorization),
        range: mutatedText(["bytes=0-3"]).map(spelled),
      },
      { requiredKeys: [] },
    ),
    host: fc.oneof(
      { weight: 9, arbitrary: fc.constant("own.test") },
      mutatedText(["own.test:80"]).map(spelled),
    ),
  });
  const statuses = new Set();
  await forAll(request, 250, async ({ path, method, headers, host }) => {
    const reply = await get(path.replace(/^\/?/, "/"), { ...headers, host: host || "own.test" }, method);
    expect(errorsOf(desk.caller)).toEqual([]);
    expect(reply.status).toBeLessThan(500);
    expect(reply.headers.location ?? "/").toMatch(/^\/(?![/\\])/);
    statuses.add(reply.status);
  });
  expect([...statuses]).toEqual(expect.arrayContaining([200, 301, 400, 404]));
});

test("a slug is refused with a reason, or its page is served at the address that it gives", async ({
  filled,
}) => {
  const { desk, about } = filled;
  const { get } = await servePages(desk.caller);
  const outcomes = new Set();
  const slug = fc.oneof(
    mutatedText(
      ["our-team", "Σχετικά", "会社_ガイド", "v1.2~x", "می‌خواهم"],
      ["Σ", "ǅ", "ſ", "K", "\u0345", "\u200d", "²"],
    ),
    fc.string({ unit: "grapheme", maxLength: 3 }),
  );
  await forAll(slug, 15, async (typed) => {
    const made = desk.page(about, "Page", {}, typed);
    const outcome = await outcomeOf(made);
    outcomes.add(outcome);
    if (outcome === "refused") return;
    await desk.publish(await made);
    const { status, body } = await get(
      `/%C3%BCber-uns/${encodeURIComponent((await desk.draft(await made)).slug)}`,
    );
    expect([status, body]).toEqual([200, expect.stringContaining(await made)]);
  });
  expect([...outcomes].sort()).toEqual(["refused", "taken"]);
});

test("any body for the API is stored or refused", async ({ filled, pool }) => {
  const { desk, about, post, employee, body } = filled;
  const { visitor } = await serveFront(pool, desk.caller);
  const headers = { authorization: `Bearer ${await createToken(desk.caller, { name: "Tests" })}` };
  const sections = { main: [{ id: "a", type: "text", fields: { body } }] };
  const samples = Object.entries({
    "entries/post": { locale: "en", data: { title: "Next", date: "2024-03-14", body } },
    "entries/page": {
      parent: about,
      data: { title: "Page", layout: "standard", fields: { lead: "A" }, sections },
    },
    "entries/employee": {
      data: { firstName: "Bo", lastName: "Wu", salary: 1, startDate: "2024-03-14", manager: employee },
    },
    releases: { stage: "live", publish: [post], unpublish: [], at: "2099-03-14T09:30:00Z" },
  });
  const send = (route, value) =>
    visitor(`/api/v1/${route}`, { method: "POST", headers, body: toJson(value) });
  for (const sample of samples) expect((await send(...sample)).ok, sample[0]).toBe(true);
  const deep = `{"data":{"body":${'{"type":"blockquote","content":['.repeat(20_000)}${"]}".repeat(20_000)}}}`;
  expect((await visitor("/api/v1/entries/post", { method: "POST", headers, body: deep })).status).toBe(400);
  const request = fc.oneof(
    ...samples.map(([route, sample]) => fc.tuple(fc.constant(route), mutatedJson(sample))),
  );
  await forAll(request, 50, async (sent) => {
    const reply = await send(...sent);
    const { detail } = await reply.json();
    expect(errorsOf(desk.caller)).toEqual([]);
    if (!reply.ok) expect([reply.status < 500, detail]).toEqual([true, expect.stringMatching(/\w \w/)]);
  });
});

test("any body for a form or a ready page is taken or refused", async ({ filled, pool }) => {
  const { desk, form } = filled;
  const { visitor } = await serveFront(pool, desk.caller);
  const part = (name, value, more = "") =>
    `--b\r\ncontent-disposition: form-data; name="${name}"${more}\r\n\r\n${value}\r\n`;
  const parts = `${part("name", "Ann") + part("sum", "1.5") + part("day", "2027-03-14") + part("file", "Notes", '; filename="a.txt"')}--b--\r\n`;
  const PLAIN = "application/x-www-form-urlencoded";
  const samples = [
    [`/blog?_form=${form}`, "multipart/form-data; boundary=b", parts],
    [`/blog?_form=${form}`, PLAIN, "name=Ann&sum=1.5&day=2027-03-14&_once=abc"],
    ["/members/register", PLAIN, "name=Mia&email=mia@example.org&loginName=mia&password=short&terms=1"],
    ["/members/verify?t=abc", PLAIN, "t=abc"],
    ["/members/password-policy", PLAIN, "password=a+long+way&email=mia@example.org"],
  ];
  const send = (path, type, body) =>
    visitor(path, { method: "POST", headers: { "content-type": type }, body });
  expect((await send(...samples[0])).status).toBe(303);
  const request = fc.oneof(
    ...samples.map(([path, type, body]) =>
      fc.tuple(fc.constant(path), fc.constant(type), mutatedText([body], IN_ADDRESSES)),
    ),
  );
  await forAll(request, 50, async (sent) => {
    await pool.query("delete from footlight.rate_limits");
    const reply = await send(...sent);
    await reply.text();
    expect(errorsOf(desk.caller)).toEqual([]);
    // 501 stands for the page, with the form shown again.
    expect([200, 303, 400, 413, 501]).toContain(reply.status);
  });
});
