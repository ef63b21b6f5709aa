import type { RichTextMark, RichTextNode } from "../document";
import { nestItems, type FlatItem } from "./lists";

/** Collects loose text, list items and blocks in reading order, and hands them out as blocks. */
export class Flow {
  private readonly blocks: RichTextNode[] = [];
  private inline: RichTextNode[] = [];
  private items: FlatItem[] = [];

  /** White space collapses, as it does in a browser. */
  addText(raw: string, marks: readonly RichTextMark[]): void {
    const last = this.inline.at(-1);
    const followsSpace = last?.text === undefined || last.text.endsWith(" ");
    const collapsed = raw.replace(/[ \t\n\r\f]+/g, " ");
    const text = followsSpace ? collapsed.replace(/^ /, "") : collapsed;
    if (!text) return;
    const continues = last?.text !== undefined && JSON.stringify(last.marks ?? []) === JSON.stringify(marks);
    if (continues) this.inline.pop();
    this.inline.push({
      type: "text",
      text: (continues ? last.text : "") + text,
      ...(marks.length > 0 && { marks }),
    });
  }

  addBreak(): void {
    this.trimEnd(false);
    if (this.inline.length > 0) this.inline.push({ type: "hardBreak" });
  }

  /** Ends the running paragraph. One with nothing to read is spacing, and is dropped. */
  endParagraph(): void {
    this.trimEnd(true);
    const content = this.inline;
    this.inline = [];
    if (content.some(({ text }) => text?.trim())) this.addBlocks([{ type: "paragraph", content }]);
  }

  addItem(item: FlatItem): void {
    this.endParagraph();
    this.items.push(item);
  }

  addBlocks(blocks: readonly RichTextNode[]): void {
    this.endParagraph();
    for (const block of [...nestItems(this.items), ...blocks]) this.blocks.push(block);
    this.items = [];
  }

  finish(): RichTextNode[] {
    this.addBlocks([]);
    return this.blocks;
  }

  private trimEnd(alsoBreaks: boolean): void {
    for (let last = this.inline.pop(); last; last = this.inline.pop()) {
      const text = last.text?.replace(/ $/, "");
      if (text === "" || (text === undefined && alsoBreaks)) continue;
      this.inline.push(text === undefined ? last : { ...last, text });
      return;
    }
  }
}
