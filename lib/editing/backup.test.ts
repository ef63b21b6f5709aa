import { beforeEach, expect, test, vi } from "vitest";
import { browserBackup } from "./backup";

let items, written, isFull;

beforeEach(() => {
  [items, written, isFull] = [new Map(), 0, false];
  vi.stubGlobal("localStorage", {
    getItem: (key) => items.get(key) ?? null,
    removeItem: (key) => items.delete(key),
    setItem(key, text) {
      if (isFull) throw new Error("The quota has been exceeded.");
      written += text.length;
      items.set(key, text);
    },
  });
  return () => vi.unstubAllGlobals();
});

const BODY = ["word ".repeat(20_000)];
const titled = (title) => ({ slug: "long", data: { title, body: BODY } });
const work = (title, revision = "first") => ({
  base: { revision, title: revision, document: titled(revision) },
  document: titled(title),
  unconfirmed: [{ revision: "sent", document: titled("Sent") }],
});
const tab = () => browserBackup("ada", "page");

test("each key writes only what has changed, across saves too, and all of it is read back", () => {
  const backup = tab();
  backup.write(work("A"));
  written = 0;
  backup.write(work("AB"));
  backup.write(work("ABC", "second"));
  expect(written).toBeLessThan(1000);
  expect(tab().read()).toEqual(work("ABC", "second"));
  backup.write(undefined);
  expect(items.size).toBe(0);
});

test("the tab that wrote last has the backup, and another's save leaves it alone", () => {
  const [one, other] = [tab(), tab()];
  one.write(work("One"));
  other.write(work("Other", "second"));
  one.write(work("One again"));
  other.write(undefined);
  expect(tab().read()).toEqual(work("One again"));
});

test("a backup of whole documents is read too", () => {
  items.set("footlight:unsaved:ada:page", JSON.stringify(work("Whole")));
  const backup = tab();
  expect(backup.read()).toEqual(work("Whole"));
  backup.write(undefined);
  expect(items.size).toBe(0);
});

test("a full storage stops nothing, and is used again once it has room", () => {
  const backup = tab();
  isFull = true;
  backup.write(work("Lost"));
  isFull = false;
  backup.write(work("Kept"));
  expect(tab().read()).toEqual(work("Kept"));
});
