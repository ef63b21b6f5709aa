import { GripVertical, Plus, TextCursorInput } from "lucide-react";
import { type KeyboardEvent, type ReactNode, useRef } from "react";
import { IconButton } from "#components/ui/button";
import { findBlock, moveBlock } from "#lib/editing/page-edits";
import { labelOfBlock, textsOfBlock } from "../describe";
import { useEditor } from "../editor-context";
import { BlockMenu, type FoundBlock } from "../sections/block-menu";
import { ComponentPicker } from "../sections/component-picker";
import { hasRoom } from "../sections/section-rules";
import styles from "./canvas.module.css";
import { type Box, type Gap, gapsAround, type Rect } from "./geometry";
import type { BlockDrag } from "./use-block-drag";
import type { Pointing } from "./use-pointing";

interface Props {
  box: Box;
  boxes: readonly Box[];
  /** It has the pointer, the focus or the form, and shows its tools. */
  isActive: boolean;
  pointing: Pointing;
  drag: BlockDrag;
  onFocus(): void;
}

const TOOLS_HEIGHT = 32;

/** In the middle of a line, unless the tools would reach there. */
const alongOf = ({ width }: Rect): number => (width < 440 ? Math.max(width - 14, 0) : width / 2);

/** What the editor draws over one of the entry's own blocks. */
export function BlockFrame({ box, boxes, isActive, pointing, drag, onFocus }: Props): ReactNode {
  const { catalogue, data, sections, problems, place, edit } = useEditor();
  const outline = useRef<HTMLButtonElement>(null);
  const found = findBlock(data, box.id ?? "") as FoundBlock;
  const { block, section: name, index } = found;
  const section = sections.find((one) => one.name === name);
  const label = labelOfBlock(block, catalogue);
  const { rect } = box;
  const openForm = (): void => place.goTo(`sections.${name}.${block.id}.fields`);

  /** The arrows go from block to block, and with Alt they move this one. */
  function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
    const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (!step) return;
    event.preventDefault();
    const siblings = data.sections?.[name] ?? [];
    const all = [
      ...(outline.current
        ?.closest(`.${styles.overlay}`)
        ?.querySelectorAll<HTMLElement>(`button.${styles.outline}`) ?? []),
    ];
    if (!event.altKey) all[all.indexOf(event.currentTarget) + step]?.focus();
    else if (siblings[index + step])
      edit(moveBlock(block.id, { section: name, before: siblings[step < 0 ? index - 1 : index + 2]?.id }));
  }

  const adder = ({ line, before }: Gap, side: string): ReactNode =>
    section &&
    hasRoom(section, data) && (
      <span
        className={styles.adder}
        style={{ left: line.left + alongOf(line), top: line.top + line.height / 2 }}
      >
        <ComponentPicker section={section} before={before}>
          <IconButton icon={Plus} variant="primary" size="small" label={`Add ${side} ${label}`} />
        </ComponentPicker>
      </span>
    );
  const [before, after] = gapsAround(box, boxes);
  const toolsTop = Math.min(Math.max(rect.top - TOOLS_HEIGHT, 0), rect.top + rect.height - TOOLS_HEIGHT);

  return (
    <div onFocus={onFocus} data-resting={(pointing.hovered ?? block.id) !== block.id || undefined}>
      <button
        ref={outline}
        className={styles.outline}
        style={rect}
        aria-label={[label, textsOfBlock(block, catalogue)[0]?.slice(0, 60)].filter(Boolean).join(": ")}
        data-active={isActive || undefined}
        data-selected={place.block === block.id || undefined}
        data-dragging={drag.id === block.id || undefined}
        data-problem={problems.some(({ path }) => path[2] === block.id) || undefined}
        onFocus={() => box.elements[0]?.scrollIntoView({ block: "nearest" })}
        onClick={openForm}
        onKeyDown={onKeyDown}
      />
      {isActive && (
        <div className={styles.tools} style={{ left: Math.max(rect.left, 0), top: toolsTop }}>
          <span
            className={styles.grip}
            title="Drag to move"
            onPointerDown={(event) => drag.start(block.id, event)}
          >
            <GripVertical /> {label}
          </span>
          <IconButton
            icon={TextCursorInput}
            size="small"
            label={`Type in ${label}`}
            onPress={() => pointing.typeIn(box, () => outline.current?.focus()) || openForm()}
          />
          <BlockMenu {...found} />
        </div>
      )}
      {isActive && !drag.id && adder(before, "before")}
      {isActive && !drag.id && adder(after, "after")}
    </div>
  );
}
