import { GripVertical, Unplug } from "lucide-react";
import { memo, use, useEffect, useRef, useState, type ReactNode } from "react";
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
import { fieldsFrom } from "../../fields/registry";
import { BlockMenu } from "./block-menu";
import type { Catalogue, SectionInfo } from "../catalogue";
import { firstWordsOfBlock, labelOfBlock } from "../describe";
import { type Editor, useEditor } from "../editor-context";
import type { Place } from "../use-place";
import { LinkedTitles } from "./linked-titles";
import { LongList } from "./long-list";
import styles from "./outline.module.css";
import { hasRoom } from "./section-rules";

const MOST_ROWS_DRAWN = 40;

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
export function BlockList(props: Props): ReactNode {
  const { catalogue, data, problems, place, edit } = useEditor();
  const faulty = problems.flatMap(({ path }) => (path[0] === "sections" ? (path[2] ?? []) : []));
  return (
    <Rows
      {...props}
      {...{ catalogue, edit }}
      goTo={place.goTo}
      takesMore={props.section !== undefined && hasRoom(props.section, data)}
      faulty={JSON.stringify(faulty)}
    />
  );
}

interface RowsProps extends Props, Pick<Editor, "catalogue" | "edit">, Pick<Place, "goTo"> {
  takesMore: boolean;
  /** The ids of the blocks that need fixing, as JSON, so that the same ones compare as equal. */
  faulty: string;
}

/** Nothing in here may use the editor's context, which changes with each key that is typed in the title. */
const Rows = memo(function Rows(props: RowsProps): ReactNode {
  const { name, label, section, blocks, catalogue, takesMore, edit, goTo } = props;
  const faulty = JSON.parse(props.faulty) as string[];
  // It is settled once, since a list that changed its kind would lose the focus.
  const [isLong] = useState(blocks.length > MOST_ROWS_DRAWN);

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
      return takesMore && section?.allowed.some((key) => types.has(dragType(key))) ? "move" : "cancel";
    },
    onReorder: ({ keys: [id], target }) => moveTo(String(id), target),
    onInsert: ({ items, target }) => takeIn(items, target),
    onRootDrop: ({ items }) => takeIn(items),
  });

  const list = (
    <GridList
      aria-label={label}
      className={styles.list}
      dragAndDropHooks={dragAndDropHooks}
      onAction={(id) => goTo(`sections.${name}.${id}.fields`)}
      renderEmptyState={() => <p className={styles.empty}>Nothing here yet</p>}
    >
      {blocks.map((block, index) => (
        <BlockRow
          key={block.id}
          {...{ block, index, catalogue }}
          section={name}
          isFaulty={faulty.includes(block.id)}
        />
      ))}
    </GridList>
  );
  return isLong ? <LongList blocks={blocks}>{list}</LongList> : list;
});

interface RowProps {
  block: Block;
  index: number;
  section: string;
  catalogue: Catalogue;
  isFaulty: boolean;
}

const BlockRow = memo(function BlockRow(props: RowProps): ReactNode {
  const { block, catalogue } = props;
  return (
    <GridListItem id={block.id} textValue={labelOfBlock(block, catalogue)} className={styles.row}>
      <RowContent {...props} />
    </GridListItem>
  );
});

function RowContent({ catalogue, isFaulty, ...found }: RowProps): ReactNode {
  const { block, section } = found;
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
      <BlockSummary {...{ block, catalogue }} />
      {isFaulty && <span className={styles.problem}>Needs fixing</span>}
      <BlockMenu {...found} label={labelOfBlock(block, catalogue)} />
    </>
  );
}

export function BlockSummary({ block, catalogue }: Pick<RowProps, "block" | "catalogue">): ReactNode {
  const component = catalogue.components.get(block.type);
  return (
    <>
      <span className={styles.icon}>{component?.icon ?? <Unplug />}</span>
      <span className={styles.summary}>
        <strong>{labelOfBlock(block, catalogue)}</strong>{" "}
        {component ? (
          (firstWordsOfBlock(block, catalogue)?.slice(0, 120) ?? (
            <LinkedTitles fields={fieldsFrom(component.fields)} values={block.fields} />
          ))
        ) : (
          <span className={styles.problem}>No longer available</span>
        )}
      </span>
    </>
  );
}
