import { ArrowDown, ArrowUp, Copy, CornerDownRight, Ellipsis, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { IconButton } from "#components/ui/button";
import { ActionList, MenuButton } from "#components/ui/menu";
import { duplicateBlock, moveBlock, removeBlock } from "#lib/editing/page-edits";
import type { Block } from "#lib/pages/page-data";
import { labelOfBlock } from "../describe";
import { editWithUndo } from "../edit-with-undo";
import { useEditor } from "../editor-context";
import { hasRoom, isInheriting } from "./section-rules";

export interface FoundBlock {
  block: Block;
  section: string;
  index: number;
}

export function BlockMenu({ label, ...found }: FoundBlock & { label: string }): ReactNode {
  return (
    <MenuButton menu={<BlockActions {...found} />}>
      <IconButton icon={Ellipsis} size="small" label={`Actions for ${label}`} />
    </MenuButton>
  );
}

function BlockActions({ block, section, index }: FoundBlock): ReactNode {
  const { entry, catalogue, data, sections, session, edit } = useEditor();
  const label = labelOfBlock(block, catalogue);
  const siblings = data.sections?.[section] ?? [];
  const own = sections.find(({ name }) => name === section);
  const others = sections.filter(
    (other) => other !== own && other.allowed.includes(block.type) && !isInheriting(other, data, entry),
  );
  const moveBefore = (target: number) => () =>
    edit(moveBlock(block.id, { section, before: siblings[target]?.id }));

  function remove(): void {
    editWithUndo(session, removeBlock(block.id), `Removed ${label}.`, "Put back");
  }

  return (
    <ActionList
      groups={[
        [
          { label: "Move up", icon: ArrowUp, isDisabled: index === 0, run: moveBefore(index - 1) },
          {
            label: "Move down",
            icon: ArrowDown,
            isDisabled: index === siblings.length - 1,
            run: moveBefore(index + 2),
          },
          ...others.map((other) => ({
            label: `Move to ${other.label}`,
            icon: CornerDownRight,
            isDisabled: !hasRoom(other, data),
            run: () => edit(moveBlock(block.id, { section: other.name })),
          })),
        ],
        [
          {
            label: "Duplicate",
            icon: Copy,
            isDisabled: own && !hasRoom(own, data),
            run: () => edit(duplicateBlock(block.id)),
          },
          { label: "Remove", icon: Trash2, isDangerous: true, run: remove },
        ],
      ]}
    />
  );
}
