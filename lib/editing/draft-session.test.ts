import fc from "fast-check";
import { expect } from "vitest";
import { test } from "../../test/database-test";
import { FAILED, open } from "../../test/editing";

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
  session.resolve({ title: "mine" });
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
  const first = await open(author, home);
  first.faults.push(...Array(20).fill(async () => FAILED));
  first.set("title", "Unsaved");
  await first.session.flush();
  await desk.edit(home, { description: "Meanwhile" });
  const { backup } = await open(author, home, first.backup);
  expect((await desk.draft(home)).data).toMatchObject({ title: "Unsaved", description: "Meanwhile" });
  expect(backup.held).toBeUndefined();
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
