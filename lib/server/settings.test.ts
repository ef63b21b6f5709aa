import { expect, test } from "vitest";
import { readSettings } from "./settings";

test("flags beat variables, and empty variables count as unset", () => {
  expect(readSettings({ port: "81" }, { PORT: "80", HOST: "", DATABASE_URL: "" })).toMatchObject({
    port: 81,
    host: "127.0.0.1",
    databaseUrl: undefined,
  });
});

test("the public address gives the origin and the base path", () => {
  expect(readSettings({}, { FOOTLIGHT_URL: "https://example.org/cms/" })).toMatchObject({
    origin: "https://example.org",
    basePath: "/cms",
  });
});

test.each([
  [
    { FOOTLIGHT_SMTP_URL: "mail:hunter2@host" },
    "FOOTLIGHT_SMTP_URL must look like smtps://user:password@host:465.",
  ],
  [
    { FOOTLIGHT_SMTP_URL: "smtp://host" },
    "FOOTLIGHT_SMTP_URL needs FOOTLIGHT_MAIL_FROM, the sender's address.",
  ],
  [
    { FOOTLIGHT_TRUSTED_PROXIES: "nginx" },
    "FOOTLIGHT_TRUSTED_PROXIES must list addresses or ranges such as 10.0.0.0/8 (invalid IP address: nginx).",
  ],
  [{ PORT: "80a" }, 'PORT must be a number from 0 to 65535, not "80a".'],
  [
    { DATABASE_URL: "mysql://root:hunter2@db/x" },
    "DATABASE_URL must look like postgres://user:password@host:5432/database.",
  ],
  [{ FOOTLIGHT_URL: "example.org" }, "FOOTLIGHT_URL must be an address such as https://www.example.org."],
  [{ FOOTLIGHT_SECRET: "hunter2" }, "FOOTLIGHT_SECRET must have at least 32 characters."],
  [{ FOOTLIGHT_BASE_PATH: "cms" }, 'FOOTLIGHT_BASE_PATH must look like /cms, not "cms".'],
  [
    { FOOTLIGHT_BASE_PATH: "/a", FOOTLIGHT_URL: "https://x.test/b" },
    'FOOTLIGHT_BASE_PATH is "/a", but the path in FOOTLIGHT_URL is "/b".',
  ],
  [
    { FOOTLIGHT_ADMIN_EMAIL: "a@example.org" },
    "Set both FOOTLIGHT_ADMIN_EMAIL and FOOTLIGHT_ADMIN_PASSWORD, or neither.",
  ],
])("%j is refused in one line", (env, message) => {
  expect(() => readSettings({}, env)).toThrow(expect.objectContaining({ message }));
});

test("limits have defaults, and S3 settings are given whole or not at all", () => {
  expect(readSettings({}, { FOOTLIGHT_MAX_UPLOAD_MB: "20" }).media).toEqual({
    megabytes: 20,
    megapixels: 100,
    concurrency: 2,
  });
  for (const value of ["lots", "0", "9000"]) {
    expect(() => readSettings({}, { FOOTLIGHT_MAX_UPLOAD_MB: value })).toThrow(
      "FOOTLIGHT_MAX_UPLOAD_MB must be a number above 0, up to 5000.",
    );
  }
  expect(() => readSettings({}, { FOOTLIGHT_S3_BUCKET: "site" })).toThrow("S3 storage needs");
});

test.each([
  [undefined, "203.0.113.7", "10.0.0.1"],
  ["192.168.0.0/16", "203.0.113.7", "10.0.0.1"],
  ["10.0.0.0/8", "192.0.2.1, 203.0.113.7, 10.0.0.2", "203.0.113.7"],
  ["loopback, 10.0.0.1", "203.0.113.7:51234", "203.0.113.7"],
  ["10.0.0.1", "[2001:db8::1]:443", "2001:db8::1"],
])("behind the proxies %s, a request forwarded for %s comes from %s", (proxies, forwarded, address) => {
  const { addressOf } = readSettings({}, { FOOTLIGHT_TRUSTED_PROXIES: proxies });
  expect(
    addressOf({ socket: { remoteAddress: "::ffff:10.0.0.1" }, headers: { "x-forwarded-for": forwarded } }),
  ).toBe(address);
});
