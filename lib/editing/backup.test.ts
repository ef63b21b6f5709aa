import { expect, test, vi } from "vitest";
import { stubStorage } from "../../test/editing";
import { browserBackup, discardBackups, listBackups } from "./backup";

const BODY = ["word ".repeat(20_000)];
const titled = (title) => ({ slug: "long", data: { title, body: BODY } });
const work = (title, revision = "first") => ({
  base: { revision, title: revision, document: titled(revision) },
  document: titled(title),
  unconfirmed: [{ revision: "sent", document: titled("Sent") }],
});
const tab = () => browserBackup("ada", "page");
function readAll() {
  const backup = tab();
  return backup.listOthers().map((name) => backup.read(name));
}

test("each key writes only what has changed, across saves too, and all of it is read back", () => {
  const storage = stubStorage();
  const backup = tab();
  backup.write(work("A"));
  const setItem = vi.spyOn(storage, "setItem");
  backup.write(work("AB"));
  backup.write(work("ABC", "second"));
  expect(setItem.mock.calls.flat().join().length).toBeLessThan(1000);
  expect(readAll()).toEqual([work("ABC", "second")]);
  backup.write(undefined);
  expect(storage.length).toBe(0);
});

test("each tab has a backup of its own, and another's save leaves it alone", () => {
  stubStorage();
  const [one, other] = [tab(), tab()];
  one.write(work("One"));
  other.write(work("Other", "second"));
  expect(readAll()).toEqual([work("One"), work("Other", "second")]);
  other.write(undefined);
  expect(readAll()).toEqual([work("One")]);
});

const RELEASED_KEY = "footlight:unsaved:ada:page";
const retitled = (title) => [[["data", "title"], title]];

test.for([
  ["whole documents", { [RELEASED_KEY]: work("Old") }],
  [
    "changes to an anchor",
    {
      [`${RELEASED_KEY}:anchor`]: { revision: "first", document: titled("first") },
      [RELEASED_KEY]: {
        anchor: "first",
        base: { revision: "first", title: "first", document: [] },
        document: retitled("Old"),
        unconfirmed: [{ revision: "sent", document: retitled("Sent") }],
      },
    },
  ],
])("an earlier version's backup of %s is read, listed, and removed once it is adopted", ([, stored]) => {
  const storage = stubStorage();
  for (const [key, value] of Object.entries(stored)) storage.setItem(key, JSON.stringify(value));
  expect(readAll()).toEqual([work("Old")]);
  expect(listBackups("ada")).toEqual([{ id: "page", title: "first" }]);
  const backup = tab();
  backup.adopt(RELEASED_KEY);
  backup.write(undefined);
  expect(storage.length).toBe(0);
});

test("a full storage stops nothing, costs no adopted backup, and is used again once it has room", () => {
  const storage = stubStorage();
  tab().write(work("Left"));
  const backup = tab();
  backup.adopt(backup.listOthers()[0]);
  vi.spyOn(storage, "setItem").mockImplementationOnce(() => {
    throw new Error("The quota has been exceeded.");
  });
  backup.write(work("Not stored"));
  expect(readAll()).toEqual([work("Left")]);
  backup.write(work("Kept"));
  expect(readAll()).toEqual([work("Kept")]);
});

test("an author's backups are listed by entry and discarded, and only new typing stores one again", () => {
  stubStorage();
  const [open, unsaved] = [tab(), work("One")];
  open.write(unsaved);
  tab().write(work("Two"));
  browserBackup("ada", "post").write(work("Post", "News"));
  browserBackup("bob", "page").write(work("Bob’s"));
  expect(listBackups("ada")).toEqual([
    { id: "page", title: "first" },
    { id: "post", title: "News" },
  ]);

  discardBackups("ada");
  open.write(unsaved);
  expect([listBackups("ada").length, listBackups("bob").length]).toEqual([0, 1]);
  open.write(work("One more"));
  expect(readAll()).toEqual([work("One more")]);
});
