import { type KeyboardEvent, memo, type ReactNode } from "react";
import type { Block } from "#lib/pages/page-data";
import { firstWordsOfBlock, labelOfBlock } from "../describe";
import type { Editor } from "../editor-context";
import type { Place } from "../use-place";
import styles from "./canvas.module.css";
import type { Box } from "./geometry";

interface Props extends Pick<Editor, "catalogue">, Pick<Place, "goTo"> {
  box: Box;
  block: Block;
  isSelected: boolean;
  isDragged: boolean;
  isFaulty: boolean;
  /** Present while it has the pointer, the focus or the form. */
  tools: ReactNode;
  /** Its tools make way for those of the block under the pointer. */
  isResting: boolean;
  onFocus(id: string): void;
  onMove(id: string, step: number): void;
}

/** What the editor draws over one of the entry's own blocks. It uses no context, so typing in another passes it by. */
export const BlockFrame = memo(function BlockFrame(props: Props): ReactNode {
  const { box, block, catalogue, tools, goTo, onFocus, onMove } = props;

  /** The arrows go from block to block, and with Alt they move this one. */
  function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
    const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (!step) return;
    event.preventDefault();
    if (event.altKey) return onMove(block.id, step);
    const overlay = event.currentTarget.closest(`.${styles.overlay}`);
    const all = [...(overlay?.querySelectorAll<HTMLElement>(`button.${styles.outline}`) ?? [])];
    all[all.indexOf(event.currentTarget) + step]?.focus();
  }

  const words = [labelOfBlock(block, catalogue), firstWordsOfBlock(block, catalogue)?.slice(0, 60)];
  return (
    <div onFocus={() => onFocus(block.id)} data-resting={props.isResting || undefined}>
      <button
        className={styles.outline}
        style={box.rect}
        aria-label={words.filter(Boolean).join(": ")}
        data-active={Boolean(tools) || undefined}
        data-selected={props.isSelected || undefined}
        data-dragging={props.isDragged || undefined}
        data-problem={props.isFaulty || undefined}
        onFocus={() => box.elements[0]?.scrollIntoView({ block: "nearest" })}
        onClick={() => goTo(`sections.${box.section}.${block.id}.fields`)}
        onKeyDown={onKeyDown}
      />
      {tools}
    </div>
  );
});
