import { expect, onTestFinished, test, vi } from "vitest";
import { DraftSession } from "./draft-session";
import { watchCalmly } from "./watch-calmly";

test("the first key is told at once, the rest at a pause, and an undo at once", () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const base = { revision: "first", document: { slug: "", data: { title: "" } } };
  const server = { save: () => new Promise(() => undefined) };
  const session = new DraftSession(base, server, () => ({}), { write: () => undefined });
  const seen = [];
  watchCalmly(session, () => seen.push(session.getView().document.data.title));
  for (const title of ["A", "AB", "ABC"]) session.edit((old) => ({ ...old, data: { title } }), "title");
  expect(seen).toEqual(["A"]);
  vi.advanceTimersByTime(400);
  session.undo();
  expect(seen).toEqual(["A", "ABC", ""]);
});
