import { defineNestedModel, field } from "footlight";
import { expect, test } from "vitest";
import { entryAccess } from "./entry-access";
import { moveBlock, removeBlock, setBlockField, setOwnField } from "./page-edits";
import { PendingInput } from "./pending-input";

const slide = defineNestedModel("slide", {
  fields: { title: field.text(), picture: field.text(), seconds: field.integer() },
});
const own = {
  isPaid: field.switch(),
  price: field.decimal({ showIf: { field: "isPaid" } }),
  cover: field.nested(slide, { required: true }),
};
const carousel = { slides: field.collection(slide) };
const [first, second] = [
  { id: "s1", type: "slide", title: "First" },
  { id: "s2", type: "slide", title: "Second" },
];
const inSlide = (id, name, section = "main") => ["sections", section, "b", "fields", "slides", id, name];
const LOTS = { text: "lots", message: "Enter a number." };

function openPage() {
  const block = { id: "b", type: "carousel", fields: { slides: [first, second] } };
  const page = {
    data: { isPaid: true, sections: { main: [block] } },
    edit: (change) => void (page.data = change(page.data)),
  };
  const pending = new PendingInput(
    entryAccess({
      read: () => page.data,
      edit: page.edit,
      own,
      ofLayout: () => ({}),
      ofBlock: (_block, section) => ({ fields: carousel, labels: [section] }),
    }),
  );
  /** Begins an upload, and gives the function that ends it. Without a name, it fails. */
  function upload(path, replaces) {
    let end;
    const tracked = pending.track(path, new Promise((resolve) => (end = resolve)), replaces);
    return (name) => (end({ hasFailed: !name, change: name && (() => name) }), tracked);
  }
  return { page, pending, upload };
}

test("unreadable text is in the way until it is mended, and follows its component to another section", () => {
  const { page, pending } = openPage();
  pending.setText(inSlide("s2", "seconds"), "", LOTS);
  page.edit(moveBlock("b", { section: "side" }));
  const path = inSlide("s2", "seconds", "side");
  expect(pending.textAt(path).input).toBe(LOTS);
  expect(pending.problems()).toMatchObject([
    { path, place: "side › Slides › Second › Seconds", message: LOTS.message },
  ]);
  pending.setText(path, "", undefined);
  expect(pending.problems()).toEqual([]);
});

test("unreadable text in a hidden field or a removed item is not in the way, until that is back", () => {
  const { page, pending } = openPage();
  const before = page.data;
  pending.setText(["price"], "", LOTS);
  pending.setText(inSlide("s1", "seconds"), "", LOTS);
  page.edit(setOwnField("isPaid", false));
  page.edit(setBlockField("b", "slides", [second]));
  expect(pending.problems()).toEqual([]);
  page.data = before;
  expect(pending.problems()).toHaveLength(2);
});

test("each box of a field keeps its own text", () => {
  const { pending } = openPage();
  pending.setText(["price"], "From", LOTS);
  pending.setText(["price"], "To", undefined);
  expect([pending.textAt(["price"], "From")?.input, pending.textAt(["price"], "To")]).toEqual([
    LOTS,
    undefined,
  ]);
});

test("an upload fills its own slide after reordering, moving and further typing", async () => {
  const { page, upload } = openPage();
  const end = upload(inSlide("s1", "picture"));
  page.edit(setBlockField("b", "slides", [second, { ...first, title: "Typed since" }]));
  page.edit(moveBlock("b", { section: "side" }));
  expect(await end("quay.png")).toBe(true);
  expect(page.data.sections.side[0].fields.slides).toEqual([
    second,
    { ...first, title: "Typed since", picture: "quay.png" },
  ]);
});

test("an upload fills a required nested model that nothing has been typed into", async () => {
  const { page, upload } = openPage();
  await upload(["cover", "picture"])("quay.png");
  expect(page.data.cover).toEqual({ picture: "quay.png" });
});

test("an upload whose component has been removed says so, and changes nothing", async () => {
  const { page, upload } = openPage();
  const end = upload(inSlide("s1", "picture"));
  page.edit(removeBlock("b"));
  const before = page.data;
  expect(await end("quay.png")).toBe(false);
  expect(page.data).toBe(before);
});

test("of two uploads into a field for one file, the one that began later stays", async () => {
  const { page, upload } = openPage();
  const [slow, quick] = [upload(["cover", "picture"], true), upload(["cover", "picture"], true)];
  await quick("right.png");
  await slow("wrong.png");
  expect(page.data.cover.picture).toBe("right.png");
});

test("text and uploads follow an item that is given another path", async () => {
  const { page, pending, upload } = openPage();
  pending.setText(inSlide("s1", "seconds"), "", LOTS);
  const end = upload(inSlide("s1", "picture"));
  pending.move(inSlide("s1").slice(0, -1), inSlide("s2").slice(0, -1));
  await end("quay.png");
  expect(pending.problems()[0].path).toEqual(inSlide("s2", "seconds"));
  expect(page.data.sections.main[0].fields.slides).toEqual([first, { ...second, picture: "quay.png" }]);
});

test("waiting covers uploads that begin meanwhile, and tells of one that failed", async () => {
  const { pending, upload } = openPage();
  const end = upload(inSlide("s1", "picture"));
  const waiting = pending.waitForUploads();
  await upload(inSlide("s2", "picture"))(undefined);
  await end("quay.png");
  expect([await waiting, pending.isUploading]).toEqual([false, false]);
  expect(await pending.waitForUploads()).toBe(true);
});
