import { Plus } from "lucide-react";
import { type ReactNode, type RefObject, useEffect, useState } from "react";
import { Button } from "#components/ui/button";
import { useEditor } from "../editor-context";
import { ComponentPicker } from "../sections/component-picker";
import { BlockFrame } from "./block-frame";
import styles from "./canvas.module.css";
import type { Box } from "./geometry";
import { useBlockDrag } from "./use-block-drag";
import { isOwn, type Pointing } from "./use-pointing";

interface Props {
  frame: RefObject<HTMLIFrameElement | null>;
  boxes: readonly Box[];
  pointing: Pointing;
}

/** The editor's outlines and tools. They lie over the frame, so the page holds none of them. */
export function Overlay({ frame, boxes, pointing }: Props): ReactNode {
  const editor = useEditor();
  const { entry, sections, place } = editor;
  const drag = useBlockDrag(frame, boxes);
  const [focused, setFocused] = useState<string>();
  const own = boxes.filter((box) => isOwn(box, editor));
  const foreign = boxes.find((box) => box.id && box.id === pointing.hovered && !own.includes(box));
  const from = foreign && entry.inherited?.get(foreign.section)?.from.title;

  // A block that is opened in the form comes into view, unless some of it is there already.
  const opened = own.find(({ id }) => id === place.block)?.elements[0];
  useEffect(() => {
    const { top = 0, bottom = 1 } = opened?.getBoundingClientRect() ?? {};
    if (bottom <= 0 || top >= (opened?.ownerDocument.defaultView?.innerHeight ?? 1))
      opened?.scrollIntoView({ block: "center" });
  }, [opened]);

  return (
    <div role="group" aria-label="Components on the page" className={styles.overlay}>
      {own.map((box) => (
        <BlockFrame
          key={box.id}
          {...{ box, boxes, pointing, drag }}
          isActive={drag.id ? drag.id === box.id : [pointing.hovered, place.block, focused].includes(box.id)}
          onFocus={() => setFocused(box.id)}
        />
      ))}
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
