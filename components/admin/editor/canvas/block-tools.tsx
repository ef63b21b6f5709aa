import { GripVertical, Plus, TextCursorInput } from "lucide-react";
import { type ReactNode, useRef } from "react";
import { IconButton } from "#components/ui/button";
import { labelOfBlock } from "../describe";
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
  found: FoundBlock;
  pointing: Pointing;
  drag: BlockDrag;
}

const TOOLS_HEIGHT = 32;

/** In the middle of a line, unless the tools would reach there. */
const alongOf = ({ width }: Rect): number => (width < 440 ? Math.max(width - 14, 0) : width / 2);

/** The tools of a block that has the pointer, the focus or the form. They follow its outline. */
export function BlockTools({ box, boxes, found, pointing, drag }: Props): ReactNode {
  const { catalogue, data, sections, place } = useEditor();
  const bar = useRef<HTMLDivElement>(null);
  const { block } = found;
  const section = sections.find(({ name }) => name === found.section);
  const label = labelOfBlock(block, catalogue);
  const { rect } = box;

  function typeIn(): void {
    const outline = bar.current?.previousElementSibling as HTMLElement | undefined;
    if (!pointing.typeIn(box, () => outline?.focus()))
      place.goTo(`sections.${found.section}.${block.id}.fields`);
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
  const top = Math.min(Math.max(rect.top - TOOLS_HEIGHT, 0), rect.top + rect.height - TOOLS_HEIGHT);

  return (
    <>
      <div ref={bar} className={styles.tools} style={{ left: Math.max(rect.left, 0), top }}>
        <span
          className={styles.grip}
          title="Drag to move"
          onPointerDown={(event) => drag.start(block.id, event)}
        >
          <GripVertical /> {label}
        </span>
        <IconButton icon={TextCursorInput} size="small" label={`Type in ${label}`} onPress={typeIn} />
        <BlockMenu {...found} label={label} />
      </div>
      {!drag.id && adder(before, "before")}
      {!drag.id && adder(after, "after")}
    </>
  );
}
