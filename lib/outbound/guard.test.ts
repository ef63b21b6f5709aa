import { expect, test } from "vitest";
import { guardedLookup, isAllowedAddress, readRanges } from "./guard";

// Nothing here opens a socket.
test.for([
  "10.1.2.3",
  "172.16.0.1",
  "192.168.1.1",
  "169.254.1.1",
  "100.64.0.1",
  "0.0.0.0",
  "224.0.0.1",
  "255.255.255.255",
  "::",
  "fe80::1",
  "fd00::1",
  "::ffff:10.0.0.1",
  "::10.0.0.1",
  "64:ff9b::a00:1",
  "2002:a00:1::",
])("%s is not public", (address) => expect(isAllowedAddress(address)).toBe(false));

test("public addresses pass, and so does what the operator lists, and no more", () => {
  const allowed = readRanges("private, ::1");
  expect(
    ["93.184.215.14", "2606:4700::1", "10.1.2.3", "::1", "127.0.0.1", "169.254.1.1"].map((one) =>
      isAllowedAddress(one, allowed),
    ),
  ).toEqual([true, true, true, true, false, false]);
  for (const word of ["everything", "constructor", "10.0.0.0/40"])
    expect(() => readRanges(word)).toThrow(`FOOTLIGHT_ALLOW_ADDRESSES lists "${word}"`);
});

test("a name is refused if any of its addresses is not public", () => {
  const outcomeOf = (...addresses) => {
    let outcome;
    const resolve = (_host, _options, done) =>
      done(
        null,
        addresses.map((address) => ({ address, family: 4 })),
      );
    guardedLookup([], resolve)("hook.test", { all: true }, (error) => (outcome = error?.message ?? "passed"));
    return outcome;
  };
  expect(outcomeOf("93.184.215.14")).toBe("passed");
  expect(outcomeOf("93.184.215.14", "127.0.0.1")).toMatch(/^hook.test is not a public address/);
});
