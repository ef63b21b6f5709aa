import fc from "fast-check";
import { expect, test } from "vitest";
import { note, noteBlock } from "../../test/model";
import { mergeDocuments } from "./merge";
import { mergeEntry } from "./merge-entry";
import * as edits from "./page-edits";

const base = {
  title: "Home",
  sections: { main: ["a", "b", "c"].map((id) => noteBlock(id)), aside: [], footer: [noteBlock("f")] },
};
const apply = (changes) => changes.reduce((data, change) => change(data), base);

function merge(mine, theirs, choices?) {
  const document = (changes) => ({ slug: "", data: apply(changes) });
  const merged = mergeDocuments(
    { base: document([]), mine: document(mine), theirs: document(theirs) },
    mergeEntry({ own: {}, layout: {}, ofComponent: () => note.fields }),
    choices,
  );
  const { data } = merged.document;
  const texts = Object.entries(data.sections).map(([name, blocks]) => [
    name,
    blocks.map(({ fields }) => fields.text).join(),
  ]);
  return { data, ...Object.fromEntries(texts), clashes: merged.clashes };
}

const type = (id, text) => edits.setBlockField(id, "text", text);

test("changes to different fields and blocks are all kept", () => {
  const merged = merge(
    [type("a", "mine"), edits.setOwnField("title", "New")],
    [type("b", "theirs"), edits.setLayoutField("lead", "Hi")],
  );
  expect(merged).toMatchObject({
    main: "mine,theirs,c",
    data: { title: "New", fields: { lead: "Hi" } },
    clashes: [],
  });
});

test("an edit follows a block that the other side moved", () => {
  expect(merge([type("b", "mine")], [edits.moveBlock("b", { section: "aside" })])).toMatchObject({
    main: "a,c",
    aside: "mine",
    clashes: [],
  });
});

test("an insertion keeps its place in the other side's new order", () => {
  const merged = merge(
    [edits.insertBlock(noteBlock("x"), { section: "main", before: "b" })],
    [edits.moveBlock("c", { section: "main", before: "a" })],
  );
  expect(merged.main).toBe("c,a,x,b");
});

test("one field changed by both is a clash with both values, until a side is chosen", () => {
  const [mine, theirs, key] = [[type("a", "mine")], [type("a", "theirs")], "sections.main.a.fields.text"];
  expect(merge(mine, theirs)).toMatchObject({
    main: "mine,b,c",
    clashes: [{ key, mine: "mine", theirs: "theirs" }],
  });
  expect(merge(mine, theirs, { [key]: "theirs" }).main).toBe("theirs,b,c");
});

test("removing a block that the other side edited is a clash, also by inheriting its section again", () => {
  expect(merge([edits.removeBlock("a")], [type("a", "theirs")]).clashes).toMatchObject([{ mine: undefined }]);
  expect(merge([type("f", "mine")], [edits.inheritSection("footer")])).toMatchObject({
    footer: "mine",
    clashes: [{ theirs: undefined }],
  });
  expect(merge([type("a", "mine")], [edits.inheritSection("footer")]).footer).toBeUndefined();
});

const anyEdits = (side) => {
  const id = fc.constantFrom("a", "b", "c", "f");
  const spot = fc.record({
    section: fc.constantFrom("main", "aside", "footer"),
    before: fc.option(id, { nil: undefined }),
  });
  return fc.array(
    fc.oneof(
      fc.tuple(id, fc.nat()).map(([block, number]) => type(block, `${side}${number}`)),
      fc.tuple(id, spot).map(([block, to]) => edits.moveBlock(block, to)),
      fc.tuple(fc.nat(), spot).map(([number, to]) => edits.insertBlock(noteBlock(`${side}${number}`), to)),
      id.map(edits.removeBlock),
      fc.constant(edits.inheritSection("footer")),
    ),
    { maxLength: 6 },
  );
};

test("after any edits, all new text is in the result or in a clash, and no block is doubled", () => {
  const blocksIn = (data) => Object.values(data.sections).flat();
  fc.assert(
    fc.property(anyEdits("mine"), anyEdits("theirs"), (mine, theirs) => {
      const { data, clashes } = merge(mine, theirs);
      const typed = [...blocksIn(apply(mine)), ...blocksIn(apply(theirs))]
        .map(({ fields }) => fields.text)
        .filter((text) => text.length > 1);
      const kept = JSON.stringify([blocksIn(data).map(({ fields }) => fields), clashes]);
      for (const text of typed) expect(kept).toContain(`"${text}"`);
      expect(new Set(blocksIn(data).map(({ id }) => id)).size).toBe(blocksIn(data).length);
      expect(merge(mine, []).data).toEqual(apply(mine));
      expect(merge([], theirs).data).toEqual(apply(theirs));
    }),
    { seed: 1, numRuns: 1000 },
  );
});
