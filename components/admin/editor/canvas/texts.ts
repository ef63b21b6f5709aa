import { BLOCK_ATTRIBUTE } from "#lib/editing/canvas-protocol";
import { findBlock } from "#lib/editing/page-edits";
import { type FieldGroup, groupsIn, type Slot, slotsIn } from "#lib/fields/groups";
import { type PlainTextOptions, textType } from "#lib/fields/text/index";
import { readValue } from "#lib/fields/values";
import type { Editor } from "../editor-context";
import type { Box } from "./geometry";

/** An element that shows the whole of a text field, and nothing else. */
export interface ShownText {
  readonly element: HTMLElement;
  readonly slot: Slot;
}

/**
 * The texts in a block or, without one, around the blocks. They are known by their words, so views need no markup
 * for it. Words that two fields share could be either, and are left to the form.
 */
export function findTexts(page: Document, box: Box | undefined, { data, fields }: Editor): ShownText[] {
  const found = findBlock(data, box?.id ?? "");
  const tops: Omit<FieldGroup, "labels">[] = found
    ? [
        {
          path: ["sections", found.section, found.block.id, "fields"],
          fields: fields.ofComponent(found.block.type),
          values: found.block.fields,
        },
      ]
    : [
        { path: [], fields: fields.own, values: data },
        { path: ["fields"], fields: fields.layout ?? {}, values: data.fields ?? {} },
      ];
  const slots = slotsIn(tops.flatMap((top) => groupsIn({ ...top, labels: [] }))).filter(
    ({ field, isHidden }) => field.type.name === textType.name && !field.options.computed && !isHidden,
  );
  const elements = (box?.elements ?? [page.body]).flatMap((root) => [root, ...root.querySelectorAll("*")]);
  return elements.flatMap((element) => {
    const { textContent, childElementCount } = element;
    if (childElementCount > 0 || !textContent.trim() || element.getClientRects().length === 0) return [];
    if (!("contentEditable" in element) || (!box && element.closest(`[${BLOCK_ATTRIBUTE}]`))) return [];
    const [slot, other] = slots.filter(({ field, value }) => readValue(field, value) === textContent);
    return slot && !other ? [{ element: element as HTMLElement, slot }] : [];
  });
}

interface Typing {
  /** Where the caret goes, in the page's own pixels. Without it, all the text is selected. */
  readonly at?: { readonly x: number; readonly y: number } | undefined;
  onChange(text: string): void;
  /** With the key that ended it, if one did. */
  onEnd(key?: KeyboardEvent): void;
}

/** Lets an element be typed into until it is left. */
export function typeInto({ element, slot }: ShownText, { at, onChange, onEnd }: Typing): void {
  const { multiline } = slot.field.options as PlainTextOptions;
  const nodes = [...element.childNodes];
  const stop = new AbortController();
  let text = element.textContent;

  function read(): void {
    const typed = Array.from(element.childNodes, (node) =>
      node.nodeName === "BR" ? "\n" : node.textContent,
    ).join("");
    // Browsers keep a line break at the end, for the caret to stand after the one before it.
    text = typed.replace(/\n$/, "").replace(/\r?\n/g, multiline ? "\n" : " ");
    onChange(text);
  }

  /** React keeps hold of the text nodes that it made, so those are put back. */
  function end(key?: KeyboardEvent): void {
    stop.abort();
    element.removeAttribute("contenteditable");
    const own = nodes.filter((node) => node.nodeType === Node.TEXT_NODE);
    own.forEach((node, index) => (node.nodeValue = index === 0 ? text : ""));
    element.replaceChildren(...nodes);
    onEnd(key);
  }

  function onKey(event: KeyboardEvent): void {
    if (event.isComposing || !["Escape", "Tab", ...(multiline ? [] : ["Enter"])].includes(event.key)) return;
    event.preventDefault();
    end(event);
  }

  const page = element.ownerDocument;
  const caret = at && page.caretPositionFromPoint?.(at.x, at.y);
  element.contentEditable = "plaintext-only";
  element.focus();
  page.getSelection()?.selectAllChildren(element);
  if (caret && element.contains(caret.offsetNode))
    page.getSelection()?.collapse(caret.offsetNode, caret.offset);
  else if (at) page.getSelection()?.collapseToEnd();
  element.addEventListener("input", read, stop);
  element.addEventListener("keydown", onKey, stop);
  element.addEventListener("blur", () => end(), stop);
}
