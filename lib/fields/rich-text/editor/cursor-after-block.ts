import { Extension } from "@tiptap/core";
import { isHistoryTransaction } from "@tiptap/pm/history";
import type { Node } from "@tiptap/pm/model";
import { type EditorState, NodeSelection, Plugin, TextSelection, type Transaction } from "@tiptap/pm/state";

function selectedBlock({ selection }: EditorState): Node | undefined {
  return selection instanceof NodeSelection && selection.node.isBlock ? selection.node : undefined;
}

function contains(document: Node, wanted: Node): boolean {
  let isFound = false;
  document.descendants((node) => !(isFound ||= node === wanted));
  return isFound;
}

function isInEmptyLineAfterBlock({ selection: { $from, empty }, doc }: EditorState): boolean {
  if (!empty || !$from.parent.isTextblock || $from.parent.content.size > 0) return false;
  return doc.resolve($from.before()).nodeBefore?.isAtom === true;
}

/** Puts the cursor in the paragraph after the selected block, and adds one if there is none. */
function moveAfterBlock({ selection: { $to }, schema, tr }: EditorState): Transaction {
  if ($to.nodeAfter?.type.name !== "paragraph") tr.insert($to.pos, schema.node("paragraph"));
  return tr.setSelection(TextSelection.create(tr.doc, $to.pos + 1));
}

/**
 * ProseMirror selects a picture or a rule that has been inserted, pasted or dropped, and typing replaces what is
 * selected. Here the cursor goes after a new block, and text that is typed on a selected block goes after it too.
 */
export const CursorAfterBlock = Extension.create({
  name: "cursorAfterBlock",
  addProseMirrorPlugins: () => [cursorAfterBlock()],
});

export function cursorAfterBlock(): Plugin {
  return new Plugin({
    appendTransaction(transactions, before, after) {
      const block = selectedBlock(after);
      const isEdit = transactions.some(
        (one) => one.docChanged && !isHistoryTransaction(one) && one.getMeta("addToHistory") !== false,
      );
      return block && isEdit && !contains(before.doc, block) ? moveAfterBlock(after) : undefined;
    },
    props: {
      handleTextInput({ state, dispatch }, _from, _to, text) {
        if (!selectedBlock(state)) return false;
        dispatch(moveAfterBlock(state).insertText(text).scrollIntoView());
        return true;
      },
      handleDOMEvents: {
        // If the block begins the document, Chromium would put the first letter in front of it.
        beforeinput({ state, dispatch }, event) {
          if (event.inputType !== "insertText" || !event.data || !isInEmptyLineAfterBlock(state))
            return false;
          event.preventDefault();
          dispatch(state.tr.insertText(event.data).scrollIntoView());
          return true;
        },
        // An input method deletes the selection before it gives any text.
        compositionstart({ state, dispatch }) {
          if (selectedBlock(state)) dispatch(moveAfterBlock(state));
          return false;
        },
      },
    },
  });
}
