import { GripVertical, Unplug } from "lucide-react";
import { memo, use, useEffect, useRef, type ReactNode } from "react";
import {
  Button,
  GridList,
  GridListItem,
  isTextDropItem,
  useDragAndDrop,
  type DropItem,
  type ItemDropTarget,
} from "react-aria-components";
import { FocusRequestContext } from "#components/ui/field-context";
import { moveBlock } from "#lib/editing/page-edits";
import type { Block } from "#lib/pages/page-data";
import { BlockMenu } from "./block-menu";
import type { SectionInfo } from "../catalogue";
import { labelOfBlock, textsOfBlock } from "../describe";
import { useEditor } from "../editor-context";
import styles from "./outline.module.css";
import { hasRoom } from "./section-rules";

// A drop target sees only the types of what is dragged, and browsers put them in lower case.
const ID_TYPE = "footlight/block";
const dragType = (component: string): string => `footlight/component-${component.toLowerCase()}`;

interface Props {
  name: string;
  label: string;
  /** Undefined for a section that the layout does not have: blocks can only leave it. */
  section: SectionInfo | undefined;
  blocks: readonly Block[];
}

/** The blocks of one section. They can be dragged, with a pointer or the keyboard, to any section that takes them. */
export function BlockList({ name, label, section, blocks }: Props): ReactNode {
  const { catalogue, data, place, edit } = useEditor();

  function moveTo(id: string, target?: ItemDropTarget): void {
    const index = blocks.findIndex((block) => block.id === target?.key);
    const before = target && blocks[index + (target.dropPosition === "after" ? 1 : 0)]?.id;
    edit(moveBlock(id, { section: name, before }));
  }

  async function takeIn(items: DropItem[], target?: ItemDropTarget): Promise<void> {
    for (const item of items.filter(isTextDropItem)) moveTo(await item.getText(ID_TYPE), target);
  }

  const { dragAndDropHooks } = useDragAndDrop({
    getItems: (keys) =>
      blocks
        .filter(({ id }) => keys.has(id))
        .map(({ id, type }) => ({
          [ID_TYPE]: id,
          [dragType(type)]: id,
          [`footlight/from-${name.toLowerCase()}`]: id,
        })),
    getAllowedDropOperations: () => ["move"],
    getDropOperation(target, types) {
      if (target.type === "root" && blocks.length > 0) return "cancel";
      if (types.has(`footlight/from-${name.toLowerCase()}`)) return "move";
      return section && hasRoom(section, data) && section.allowed.some((key) => types.has(dragType(key)))
        ? "move"
        : "cancel";
    },
    onReorder: ({ keys: [id], target }) => moveTo(String(id), target),
    onInsert: ({ items, target }) => takeIn(items, target),
    onRootDrop: ({ items }) => takeIn(items),
  });

  return (
    <GridList
      aria-label={label}
      className={styles.list}
      dragAndDropHooks={dragAndDropHooks}
      onAction={(id) => place.goTo(`sections.${name}.${id}.fields`)}
      renderEmptyState={() => <p className={styles.empty}>Nothing here yet</p>}
    >
      {blocks.map((block, index) => (
        <BlockRow
          key={block.id}
          {...{ block, index }}
          section={name}
          label={labelOfBlock(block, catalogue)}
        />
      ))}
    </GridList>
  );
}

interface RowProps {
  block: Block;
  index: number;
  section: string;
  label: string;
}

const BlockRow = memo(function BlockRow({ label, ...found }: RowProps): ReactNode {
  return (
    <GridListItem id={found.block.id} textValue={label} className={styles.row}>
      <RowContent {...found} />
    </GridListItem>
  );
});

function RowContent(found: Omit<RowProps, "label">): ReactNode {
  const { block, section } = found;
  const { problems } = useEditor();
  const request = use(FocusRequestContext);
  const grip = useRef<HTMLButtonElement>(null);
  const wanted = request?.path === `sections.${section}.${block.id}` ? request : undefined;
  useEffect(() => {
    if (!wanted) return;
    grip.current?.closest<HTMLElement>("[role=row]")?.focus();
    wanted.onDone();
  }, [wanted]);
  return (
    <>
      <Button slot="drag" ref={grip} className={styles.grip}>
        <GripVertical />
      </Button>
      <BlockSummary block={block} />
      {problems.some(({ path }) => path[0] === "sections" && path[2] === block.id) && (
        <span className={styles.problem}>Needs fixing</span>
      )}
      <BlockMenu {...found} />
    </>
  );
}

export function BlockSummary({ block }: { block: Block }): ReactNode {
  const { catalogue } = useEditor();
  const component = catalogue.components.get(block.type);
  return (
    <>
      <span className={styles.icon}>{component?.icon ?? <Unplug />}</span>
      <span className={styles.summary}>
        <strong>{labelOfBlock(block, catalogue)}</strong>{" "}
        {component ? (
          textsOfBlock(block, catalogue)[0]?.slice(0, 120)
        ) : (
          <span className={styles.problem}>No longer available</span>
        )}
      </span>
    </>
  );
}
