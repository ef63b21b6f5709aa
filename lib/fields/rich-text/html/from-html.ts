import { parse } from "parse5";
import type { RichTextDocument } from "../document";
import type { Toolbar } from "../features";
import { richTextFromNodes } from "./from-nodes";
import { boundedParsing } from "./parser-options";

/**
 * Turns HTML, as word processors and browsers write it, into rich text. It keeps the structure and emphasis that
 * the toolbar allows, and all the text. `<a href="entry:ID">` becomes a link to a page, and
 * `<img src="entry:ID">` a picture from the library.
 */
export function richTextFromHtml(html: string, toolbar?: Toolbar): RichTextDocument {
  return richTextFromNodes(parse(html, boundedParsing()).childNodes, toolbar);
}
