import { getSchema } from "@tiptap/core";
import { history, undo } from "@tiptap/pm/history";
import { EditorState, NodeSelection } from "@tiptap/pm/state";
import { expect, test } from "vitest";
import { cursorAfterBlock } from "./cursor-after-block";
import { extensionsFor } from "./extensions";

const schema = getSchema(extensionsFor([]));
const paragraph = (text) => schema.node("paragraph", null, schema.text(text));

function editorOf(...blocks) {
  const plugin = cursorAfterBlock();
  const view = {
    state: EditorState.create({ doc: schema.node("doc", null, blocks), plugins: [history(), plugin] }),
    dispatch: (transaction) => void (view.state = view.state.apply(transaction)),
    type: (text) => plugin.props.handleTextInput(view, 0, 0, text),
  };
  return view;
}

test.for(["image", "horizontalRule"])("the cursor goes after a new %s, so no key replaces it", (type) => {
  const view = editorOf(paragraph("One"));
  const inserted = view.state.tr.insert(5, schema.node(type));
  view.dispatch(inserted.setSelection(NodeSelection.create(inserted.doc, 5)));
  view.dispatch(view.state.tr.insertText("Two"));
  expect(view.state.doc.toString()).toBe(`doc(paragraph("One"), ${type}, paragraph("Two"))`);
});

test("text that is typed on a selected picture goes after it", () => {
  const view = editorOf(schema.node("image"), schema.node("horizontalRule"));
  expect(view.type("T")).toBe(true);
  expect(view.state.doc.toString()).toBe('doc(image, paragraph("T"), horizontalRule)');
  expect(view.type("w")).toBe(false);
});

test("a selected picture can be deleted, and undoing that adds nothing", () => {
  const view = editorOf(schema.node("image"), schema.node("horizontalRule"));
  view.dispatch(view.state.tr.deleteSelection());
  expect(view.state.doc.toString()).toBe("doc(horizontalRule)");
  undo(view.state, view.dispatch);
  expect(view.state.doc.toString()).toBe("doc(image, horizontalRule)");
});
