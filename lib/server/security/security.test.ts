import { createHash } from "node:crypto";
import { defineComponent } from "footlight";
import { expect } from "vitest";
import { test } from "../../../test/database-test";
import { serveFront } from "../../../test/front";
import { banner, modelWith, note, view } from "../../../test/model";
import { servePages } from "../../../test/pages";
import { addressReader } from "../client-address";
import { withHashes } from "../pages/inline-scripts";
import { policyFor } from "./policy";
import { rateLimit } from "./rate-limit";

const hashOf = (code) => `'sha256-${createHash("sha256").update(code).digest("base64")}'`;

test("only scripts with the nonce get a hash, and the pieces of the tree become one script", () => {
  const pageWith = (nonce) =>
    `<script nonce="${nonce}">(self.__next_f=[]).push([0])</script><script>slipped()</script><script nonce="guess">slipped()</script>` +
    `<script src="/a.js" nonce="${nonce}"></script><script nonce="${nonce}" id="first">go("$&")</script>` +
    `<script nonce="${nonce}">self.__next_f.push([1,"${nonce}"])</script>`;
  const joined = '(self.__next_f=[]).push([0]);self.__next_f.push([1,"0000"])';
  expect(withHashes(pageWith("ab12"), "ab12")).toEqual({
    html: `<script>slipped()</script><script nonce="guess">slipped()</script><script src="/a.js"></script><script id="first">go("$&")</script><script>${joined}</script>`,
    sources: [hashOf(joined), hashOf('go("$&")')],
  });
  expect(withHashes(pageWith("cd34"), "cd34")).toEqual(withHashes(pageWith("ab12"), "ab12"));
});

test("a policy has the site's sources and the origins of its components' scripts, and no other site frames the admin", () => {
  const map = defineComponent("map", { label: "Map", view, scripts: ["https://maps.example.org/v2/map.js"] });
  const contentSecurityPolicy = {
    "frame-src": ["https://*.example.com"],
    "frame-ancestors": ["https://shop.example.org"],
  };
  const model = modelWith({ components: [note, banner, map] }, { contentSecurityPolicy });
  const directives = (isGuarded) => policyFor({ model }, ["'nonce-a'"], { isGuarded }).split("; ");
  expect(directives(false)).toEqual(
    expect.arrayContaining([
      "script-src 'self' 'nonce-a' https://maps.example.org",
      "frame-src 'self' https://*.example.com",
      "frame-ancestors 'self' https://shop.example.org",
    ]),
  );
  expect(directives(true)).toContain("frame-ancestors 'self'");
});

test("a site that allows inline scripts gets no nonce, beside which browsers would refuse them", () => {
  const model = modelWith({}, { contentSecurityPolicy: { "script-src": ["'unsafe-inline'"] } });
  expect(policyFor({ model }, ["'nonce-a'"], { isGuarded: false })).toContain(
    "script-src 'self' 'unsafe-inline';",
  );
});

test.for([
  [{ "scripts-src": [] }, 'has "scripts-src", which is none of'],
  [{ "img-src": "https:" }, "must be a list"],
  [{ "img-src": ["https://a.example; script-src *"] }, "Write a source as"],
  [{ "script-src": ["unsafe-eval"] }, "with its quotes"],
])("a mistake in a policy stops the start: %j", ([contentSecurityPolicy, words]) => {
  expect(() => modelWith({}, { contentSecurityPolicy })).toThrow(words);
});

test("a write from another site is refused on every path outside /api", async ({ pool, author }) => {
  const { visitor, origin, cookie } = await serveFront(pool, author);
  const send = async (method, path, headers) =>
    (await visitor(path, { method, headers: { cookie, ...headers } })).status;
  const foreign = [
    { "sec-fetch-site": "cross-site" },
    { "sec-fetch-site": "same-site" },
    { origin: "http://other.test" },
    { origin: "null" },
  ];
  for (const headers of foreign) {
    for (const [method, path] of [
      ["POST", "/admin/pages"],
      ["POST", "/about"],
      ["PUT", "/_footlight/upload"],
      ["DELETE", "/shop"],
    ])
      expect(await send(method, path, headers), path).toBe(403);
    expect([await send("GET", "/about", headers), await send("POST", "/api/payments", headers)]).toEqual([
      501, 501,
    ]);
  }
  for (const headers of [{}, { origin }, { "sec-fetch-site": "same-origin" }])
    expect(await send("POST", "/admin/pages", headers)).toBe(501);
});

test("a client over the rate limit is told to wait, and still gets cached pages", async ({ desk, home }) => {
  await desk.publish(home);
  const { get } = await servePages(desk.caller, {
    addressOf: addressReader(["loopback"]),
    rateLimit: rateLimit({ perMinute: 2, hasTrustedProxies: true }),
  });
  const from = (address, path) => get(path, { "x-forwarded-for": address });
  const statuses = [];
  for (const path of ["/", "/a", "/b", "/"]) statuses.push((await from("2001:db8::1", path)).status);
  expect(statuses).toEqual([200, 404, 429, 200]);
  expect(await from("2001:db8::2", "/api/v1/entries/page")).toMatchObject({
    status: 429,
    headers: { "retry-after": expect.stringMatching(/^\d\d?$/) },
  });
  expect((await from("2001:db8:1::1", "/b")).status).toBe(404);
});

test("a proxy that is not named is not taken for one client", async () => {
  const limit = rateLimit({ perMinute: 1, hasTrustedProxies: false });
  const waitsOf = async (address) => [await limit(address), (await limit(address)) > 0];
  expect(await Promise.all(["10.0.0.7", "127.0.0.1", "93.184.216.34"].map(waitsOf))).toEqual([
    [0, false],
    [0, false],
    [0, true],
  ]);
});
