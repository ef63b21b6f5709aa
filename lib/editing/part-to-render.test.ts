import { expect, test } from "vitest";
import { moveBlock, removeBlock, setBlockField, setOwnField } from "./page-edits";
import { partToRender } from "./part-to-render";

const pageOf = (length) => ({
  layout: "standard",
  sections: { main: Array.from({ length }, (_, index) => ({ id: `b${index}`, type: "text", fields: {} })) },
});
const partAfter = (edit, page = pageOf(40)) => partToRender(page, edit(page));

test("of a long page, only the block that is typed in is sent, with the order of all", () => {
  const { data, order } = partAfter(setBlockField("b7", "body", "Typed"));
  expect(data.sections).toEqual({ main: [{ id: "b7", type: "text", fields: { body: "Typed" } }] });
  expect(order.main).toHaveLength(40);
});

test.each([
  ["a move", moveBlock("b7", { section: "main" }), pageOf(40)],
  ["a removal", removeBlock("b39"), pageOf(40)],
  ["another layout", setOwnField("layout", "landing"), pageOf(40)],
  ["typing in a short page", setBlockField("b7", "body", "Typed"), pageOf(12)],
])("after %s, all is sent", (_name, edit, page) =>
  expect(partAfter(edit, page)).toEqual({ data: edit(page) }),
);
