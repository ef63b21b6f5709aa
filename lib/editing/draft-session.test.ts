import fc from "fast-check";
import { expect } from "vitest";
import { inheritSection, removeBlock, setBlockField } from "./page-edits";
import { test } from "../../test/database-test";
import { FAILED, open, stubStorage } from "../../test/editing";
import { noteBlock } from "../../test/model";

test("an edit is saved without being asked", async ({ author, desk, home }) => {
  (await open(author, home)).set("title", "Typed");
  await expect.poll(async () => (await desk.draft(home)).title, { timeout: 20_000 }).toBe("Typed");
});

test("typing during a slow save is kept, and saved next", async ({ author, desk, home }) => {
  const { session, faults, set, view } = await open(author, home);
  faults.push((send) => send().finally(() => set("title", "One two")));
  set("title", "One");
  expect(await session.flush()).toBe(true);
  expect([view().document.data.title, (await desk.draft(home)).title]).toEqual(["One two", "One two"]);
});

test("a save whose reply was lost is no conflict with the author's own typing", async ({
  author,
  desk,
  home,
}) => {
  const { session, faults, set } = await open(author, home);
  faults.push((send) => send().then(() => FAILED));
  set("title", "One");
  expect(await session.flush()).toBe(false);
  set("title", "Home");
  expect(await session.flush()).toBe(true);
  expect((await desk.draft(home)).title).toBe("Home");
});

test("another author's change to another field is merged in", async ({ author, desk, home }) => {
  const { session, set, view } = await open(author, home);
  set("title", "Mine");
  await desk.edit(home, { description: "Theirs" });
  expect(await session.flush()).toBe(true);
  expect((await desk.draft(home)).data).toMatchObject({ title: "Mine", description: "Theirs" });
  expect(view().canUndo).toBe(false);
});

test("a true clash saves nothing until the author chooses, and typing goes on meanwhile", async ({
  author,
  desk,
  home,
}) => {
  const { session, set, view } = await open(author, home);
  set("title", "Mine");
  await desk.edit(home, { title: "Theirs" });
  expect(await session.flush()).toBe(false);
  set("title", "Mine, longer");
  expect(view().conflict.clashes).toMatchObject([{ key: "title", mine: "Mine, longer", theirs: "Theirs" }]);
  expect((await desk.draft(home)).title).toBe("Theirs");
  await session.resolve({ title: "mine" });
  await session.flush();
  expect((await desk.draft(home)).title).toBe("Mine, longer");
});

test("a refused slug holds nothing else up", async ({ author, desk, home }) => {
  const page = await desk.page(home, "Page");
  const { session, set, view } = await open(author, page);
  session.edit((document) => ({ ...document, slug: "admin" }));
  set("title", "Typed");
  expect(await session.flush()).toBe(false);
  expect(view().slugError).toContain('"admin" is reserved');
  expect(await desk.draft(page)).toMatchObject({ slug: "page", title: "Typed" });
});

test("the next visit picks up unsaved work, and merges it with what happened since", async ({
  author,
  desk,
  home,
}) => {
  const storage = stubStorage();
  const first = await open(author, home);
  first.faults.push(...Array(20).fill(async () => FAILED));
  first.set("title", "Unsaved");
  await first.session.flush();
  await desk.edit(home, { description: "Meanwhile" });
  await open(author, home);
  expect((await desk.draft(home)).data).toMatchObject({ title: "Unsaved", description: "Meanwhile" });
  expect(storage.length).toBe(0);
});

const offline = () => Array(50).fill(async () => FAILED);

async function typeOfflineAndClose(tab, name, value) {
  tab.faults.push(...offline());
  tab.set(name, value);
  tab.session.close();
  await tab.session.flush();
}

test("the work of two offline tabs comes back at once, and is saved", async ({ author, desk, home }) => {
  const storage = stubStorage();
  const tabs = [await open(author, home), await open(author, home)];
  await typeOfflineAndClose(tabs[0], "title", "First tab");
  await typeOfflineAndClose(tabs[1], "description", "Second tab");
  const both = { title: "First tab", description: "Second tab" };

  const stillOffline = await open(author, home, offline());
  expect(stillOffline.view().document.data).toMatchObject(both);
  stillOffline.session.close();
  await open(author, home);
  expect((await desk.draft(home)).data).toMatchObject(both);
  expect(storage.length).toBe(0);
});

test("offline tabs that began from different revisions both come back", async ({ author, desk, home }) => {
  stubStorage();
  const older = await open(author, home);
  await desk.edit(home, { seoTitle: "Between" });
  const newer = await open(author, home);
  await typeOfflineAndClose(older, "title", "Older tab");
  await typeOfflineAndClose(newer, "seoTitle", "Newer tab");
  const { view } = await open(author, home);
  expect(view().conflict).toBeUndefined();
  expect((await desk.draft(home)).data).toMatchObject({ title: "Older tab", seoTitle: "Newer tab" });
});

test("one field typed in two offline tabs is a clash, which survives another visit", async ({
  author,
  home,
}) => {
  stubStorage();
  const tabs = [await open(author, home), await open(author, home)];
  await typeOfflineAndClose(tabs[0], "title", "First tab");
  await typeOfflineAndClose(tabs[1], "title", "Second tab");
  (await open(author, home)).session.close();
  const { view } = await open(author, home);
  expect(view().conflict.clashes).toMatchObject([{ mine: "Second tab", theirs: "First tab" }]);
});

test("a run of typing is one step to undo and to redo", async ({ author, home }) => {
  const { session, set, view } = await open(author, home);
  for (const title of ["A", "AB", "ABC"]) set("title", title);
  set("description", "D");
  session.undo();
  session.undo();
  expect(view()).toMatchObject({ canUndo: false, document: { data: { title: "Home" } } });
  session.redo();
  expect(view().document.data).toEqual({ title: "ABC", domains: ["*"] });
});

const onData = (change) => (document) => ({ ...document, data: change(document.data) });

test("undoing “Inherit again” keeps what was typed and merged in since", async ({ author, desk, home }) => {
  const sections = { footer: [noteBlock("a"), noteBlock("b")] };
  const page = await desk.page(home, "Page", { sections });
  const { session, set } = await open(author, page);
  const undo = session.editUndoably(onData(inheritSection("footer")));
  set("title", "Typed");
  await desk.edit(page, { description: "Theirs" });
  await session.flush();
  undo();
  await session.flush();
  expect((await desk.draft(page)).data).toEqual({ title: "Typed", description: "Theirs", sections });
});

test("a removed component goes back to its place once, even after the editor has closed", async ({
  author,
  desk,
  home,
}) => {
  const page = await desk.page(home, "Page", {
    sections: { main: ["a", "b", "c"].map((id) => noteBlock(id)) },
  });
  const { session } = await open(author, page);
  const undo = session.editUndoably(onData(removeBlock("b")));
  session.edit(onData(setBlockField("c", "text", "Typed")));
  session.close();
  await session.flush();
  undo();
  undo();
  await expect
    .poll(async () => (await desk.draft(page)).data.sections.main, { timeout: 20_000 })
    .toEqual([noteBlock("a"), noteBlock("b"), noteBlock("c", "Typed")]);
});

test("whatever happens to requests and replies, the last typing ends up saved", async ({
  author,
  desk,
  home,
}) => {
  const steps = fc.array(
    fc.constantFrom("saved", "request lost", "reply lost", "request late", "late ones arrive"),
    { maxLength: 12 },
  );
  await fc.assert(
    fc.asyncProperty(steps, async (script) => {
      const page = await desk.page(home, "T");
      const { session, faults, set, view } = await open(author, page);
      const late = [];
      const deliver = async () => {
        while (late.length > 0) await late.pop()();
      };
      let typed = "T";
      for (const step of script) {
        set("title", (typed += "x"));
        if (step === "request lost") faults.push(async () => FAILED);
        if (step === "reply lost") faults.push((send) => send().then(() => FAILED));
        if (step === "request late") faults.push(async (send) => late.push(send) && FAILED);
        await (step === "late ones arrive" ? deliver() : session.flush());
      }
      await session.flush();
      await deliver();
      expect([view().conflict, view().isSaved, (await desk.draft(page)).title]).toEqual([
        undefined,
        true,
        typed,
      ]);
    }),
    { seed: 1, numRuns: 60 },
  );
});
