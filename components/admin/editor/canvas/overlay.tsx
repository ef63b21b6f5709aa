import { Plus } from "lucide-react";
import { type ReactNode, type RefObject, useEffect, useState } from "react";
import { Button } from "#components/ui/button";
import { useSteady } from "#components/ui/use-steady";
import { moveBlock } from "#lib/editing/page-edits";
import { useEditor } from "../editor-context";
import type { FoundBlock } from "../sections/block-menu";
import { ComponentPicker } from "../sections/component-picker";
import { BlockFrame } from "./block-frame";
import { BlockTools } from "./block-tools";
import styles from "./canvas.module.css";
import type { Box } from "./geometry";
import { useBlockDrag } from "./use-block-drag";
import type { Pointing } from "./use-pointing";

interface Props {
  frame: RefObject<HTMLIFrameElement | null>;
  boxes: readonly Box[];
  pointing: Pointing;
}

/** The editor's outlines and tools. They lie over the frame, so the page holds none of them. */
export function Overlay({ frame, boxes, pointing }: Props): ReactNode {
  const { entry, catalogue, data, sections, problems, place, edit } = useEditor();
  const drag = useBlockDrag(frame, boxes);
  const [focused, setFocused] = useState<string>();
  const blocks = new Map<string | undefined, FoundBlock>();
  for (const { name } of sections)
    data.sections?.[name]?.forEach((block, index) => blocks.set(block.id, { block, index, section: name }));
  const own = boxes.filter(({ id, section }) => blocks.get(id)?.section === section);
  const foreign = boxes.find((box) => box.id && box.id === pointing.hovered && !own.includes(box));
  const from = foreign && entry.inherited?.get(foreign.section)?.from.title;

  // A block that is opened in the form comes into view, unless some of it is there already.
  const opened = own.find(({ id }) => id === place.block)?.elements[0];
  useEffect(() => {
    const { top = 0, bottom = 1 } = opened?.getBoundingClientRect() ?? {};
    if (bottom <= 0 || top >= (opened?.ownerDocument.defaultView?.innerHeight ?? 1))
      opened?.scrollIntoView({ block: "center" });
  }, [opened]);

  const move = useSteady((id: string, step: number) => {
    const { section, index } = blocks.get(id) as FoundBlock;
    const siblings = data.sections?.[section] ?? [];
    if (siblings[index + step])
      edit(moveBlock(id, { section, before: siblings[step < 0 ? index - 1 : index + 2]?.id }));
  });

  function frameOf(box: Box): ReactNode {
    const found = blocks.get(box.id) as FoundBlock;
    const { id } = found.block;
    const isActive = drag.id ? drag.id === id : [pointing.hovered, place.block, focused].includes(id);
    return (
      <BlockFrame
        key={id}
        box={box}
        block={found.block}
        catalogue={catalogue}
        isSelected={place.block === id}
        isDragged={drag.id === id}
        isFaulty={problems.some(({ path }) => path[2] === id)}
        isResting={isActive && (pointing.hovered ?? id) !== id}
        tools={isActive && <BlockTools {...{ box, boxes, found, pointing, drag }} />}
        goTo={place.goTo}
        onFocus={setFocused}
        onMove={move}
      />
    );
  }

  return (
    <div role="group" aria-label="Components on the page" className={styles.overlay}>
      {own.map(frameOf)}
      {sections.flatMap((section) =>
        boxes
          .filter((box) => !box.id && box.section === section.name)
          .map(({ rect }) => (
            <div key={section.name} className={styles.vacancy} style={rect}>
              <ComponentPicker section={section}>
                <Button size="small">
                  <Plus /> Add to {section.label}
                </Button>
              </ComponentPicker>
            </div>
          )),
      )}
      {foreign && (
        <div className={styles.foreign} style={foreign.rect}>
          <span>
            {from
              ? `Inherited from ${from}`
              : entry.publishing === "page"
                ? "Each entry fills this"
                : "Part of the template"}
          </span>
        </div>
      )}
      {drag.gap && <div className={styles.gap} style={drag.gap.line} />}
    </div>
  );
}
