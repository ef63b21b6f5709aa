import { Mark, type AnyExtension } from "@tiptap/core";
import { Blockquote } from "@tiptap/extension-blockquote";
import { Bold } from "@tiptap/extension-bold";
import { Code } from "@tiptap/extension-code";
import { CodeBlock } from "@tiptap/extension-code-block";
import { Document } from "@tiptap/extension-document";
import { HardBreak } from "@tiptap/extension-hard-break";
import { Heading } from "@tiptap/extension-heading";
import { HorizontalRule } from "@tiptap/extension-horizontal-rule";
import { Italic } from "@tiptap/extension-italic";
import { BulletList } from "@tiptap/extension-list/bullet-list";
import { ListItem } from "@tiptap/extension-list/item";
import { ListKeymap } from "@tiptap/extension-list/keymap";
import { OrderedList } from "@tiptap/extension-list/ordered-list";
import { Paragraph } from "@tiptap/extension-paragraph";
import { Strike } from "@tiptap/extension-strike";
import { Subscript } from "@tiptap/extension-subscript";
import { Superscript } from "@tiptap/extension-superscript";
import { TableKit } from "@tiptap/extension-table";
import { Text } from "@tiptap/extension-text";
import { Underline } from "@tiptap/extension-underline";
import { Dropcursor } from "@tiptap/extensions/drop-cursor";
import { Gapcursor } from "@tiptap/extensions/gap-cursor";
import { TrailingNode } from "@tiptap/extensions/trailing-node";
import { UndoRedo } from "@tiptap/extensions/undo-redo";
import { ENTRY_SCHEME } from "../../link/url";
import { isFeature, type Feature } from "../features";
import { linkAttributes } from "../html/marks";
import { CursorAfterBlock } from "./cursor-after-block";
import { Picture } from "./pictures";

/** Tiptap's starter kit in its order, but for its link, which brings a large library for finding addresses in text. */
const BASICS: readonly AnyExtension[] = [
  ...[Bold, Blockquote, BulletList, Code, CodeBlock, Document, Dropcursor, Gapcursor, HardBreak, Heading],
  ...[UndoRedo, HorizontalRule, Italic, ListItem, ListKeymap, OrderedList, Paragraph, Strike, Text],
  ...[Underline, TrailingNode],
];

const Link = Mark.create({
  name: "link",
  inclusive: false,
  addAttributes: () => ({
    href: { default: null, rendered: false, parseHTML: () => null },
    entry: { default: null, rendered: false, parseHTML: () => null },
  }),
  parseHTML: () => [
    { tag: "a[href]", getAttrs: (element) => linkAttributes(element.getAttribute("href") ?? "") ?? false },
  ],
  renderHTML({ mark }) {
    const { href, entry } = mark.attrs;
    return ["a", { href: entry ? ENTRY_SCHEME + entry : linkAttributes(href ?? "")?.href }, 0];
  },
});

/**
 * The schema always has every node and mark, so that opening a document loses nothing, whatever the toolbar.
 * A feature that the field leaves out only loses its shortcuts.
 */
export function extensionsFor(features: readonly Feature[]): AnyExtension[] {
  const adapt = (extension: AnyExtension): AnyExtension => {
    const isOff = isFeature(extension.name) && !features.includes(extension.name);
    return extension.extend({
      ...(isOff && { addKeyboardShortcuts: () => ({}), addInputRules: () => [] }),
      // Pasted text is text: "2*3*4" must not turn italic.
      addPasteRules: () => [],
      // By default code excludes every other mark, and so could not be a link.
      ...(extension.name === "code" && { excludes: "code" }),
    });
  };
  return [
    ...BASICS.map(adapt),
    Link,
    Picture,
    adapt(Subscript),
    adapt(Superscript),
    TableKit,
    CursorAfterBlock,
  ];
}
