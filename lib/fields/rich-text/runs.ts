import { canonicalJson } from "#lib/content/canonical-json";
import type { TextRun } from "../contract";
import type { RichTextNode } from "./document";

const LINES = ["paragraph", "heading", "codeBlock", "image", "horizontalRule"];

/** The text, a line for each block. A piece's format is its marks and the blocks around it. */
export function runsIn(node: RichTextNode, titleOf: (id: string) => string, around = ""): TextRun[] {
  const { type, attrs = {}, marks = [], content = [] } = node;
  const format = `${around}/${type}${attrs.level ?? ""}`;
  const styles = marks.map((mark) => canonicalJson([mark.type, mark.attrs?.href, mark.attrs?.entry])).sort();
  const standIns: Partial<Record<string, string>> = {
    hardBreak: "\n",
    horizontalRule: "[Divider]",
    image: `[Picture: ${attrs.asset && titleOf(attrs.asset)}]`,
  };
  const text = node.text ?? standIns[type];
  return [
    ...(text
      ? [{ text, format: format + styles.join() }]
      : content.flatMap((child) => runsIn(child, titleOf, format))),
    ...(LINES.includes(type) ? [{ text: "\n", format: "" }] : []),
  ];
}
