import { Plus } from "lucide-react";
import Link from "next/link";
import { useId, type ReactNode } from "react";
import { Button } from "#components/ui/button";
import { inheritSection, overrideSection } from "#lib/editing/page-edits";
import { describeCounts } from "#lib/fields/counts";
import { labelOf } from "#lib/fields/values";
import type { Block } from "#lib/pages/page-data";
import { problemAt } from "../../fields/field-input";
import { FocusTarget } from "../../fields/focus-target";
import { pagePath } from "../../shell/paths";
import { BlockList, BlockSummary } from "./block-list";
import type { SectionInfo } from "../catalogue";
import { editWithUndo } from "../edit-with-undo";
import { useEditor } from "../editor-context";
import { ComponentPicker } from "./component-picker";
import styles from "./outline.module.css";
import { hasRoom, isInheriting } from "./section-rules";

interface FrameProps {
  label: string;
  note?: ReactNode;
  action?: ReactNode;
  children: ReactNode;
}

function Frame({ label, note, action, children }: FrameProps): ReactNode {
  const id = useId();
  return (
    <section aria-labelledby={id} className={styles.section}>
      <header>
        <h2 id={id}>{label}</h2>
        <span className={styles.note}>{note}</span>
        {action}
      </header>
      {children}
    </section>
  );
}

export function SectionOutline({ section }: { section: SectionInfo }): ReactNode {
  const { entry, data, problems, session } = useEditor();
  if (isInheriting(section, data, entry)) return <InheritedSection section={section} />;
  const { name, label } = section;
  const problem = problemAt(problems, ["sections", name]);

  function inherit(): void {
    editWithUndo(session, inheritSection(name), `${label} is inherited again.`);
  }

  const inheritAgain = section.inheritable && entry.inherited && (
    <Button size="small" variant="quiet" onPress={inherit}>
      Inherit again
    </Button>
  );
  const note = [describeCounts(section), section.inheritable && "Pages below inherit this"]
    .filter(Boolean)
    .join(" · ");
  return (
    <Frame label={label} note={note} action={inheritAgain}>
      <BlockList name={name} label={label} section={section} blocks={data.sections?.[name] ?? []} />
      {problem && <p className={styles.problem}>{problem}</p>}
      <FocusTarget path={["sections", name]}>
        {hasRoom(section, data) && (
          <ComponentPicker section={section}>
            <Button variant="quiet" className={styles.add} aria-label={`Add a component to ${label}`}>
              <Plus /> Add a component
            </Button>
          </ComponentPicker>
        )}
      </FocusTarget>
    </Frame>
  );
}

function InheritedSection({ section: { name, label } }: { section: SectionInfo }): ReactNode {
  const { entry, catalogue, session, edit } = useEditor();
  const { from, blocks = [] } = entry.inherited?.get(name) ?? {};
  const note = from ? (
    <>
      Inherited from{" "}
      <Link href={pagePath(from.id)} prefetch={false}>
        {from.title}
      </Link>
    </>
  ) : (
    "Inherited, but no page above fills it"
  );

  function copyBlocks(): void {
    const source = entry.overrides?.get(name);
    if (!source) return edit(overrideSection(name, blocks));
    const message = source.isPublished
      ? `${label} starts from what is published, without the pending changes on “${source.title}”.`
      : `“${source.title}” is not published, so ${label} starts from text that visitors have not seen.`;
    editWithUndo(session, overrideSection(name, source.blocks), message);
  }

  const override = (
    <FocusTarget path={["sections", name]}>
      <Button size="small" onPress={copyBlocks}>
        Override
      </Button>
    </FocusTarget>
  );
  return (
    <Frame label={label} note={note} action={override}>
      {blocks.map((block) => (
        <div key={block.id} className={styles.inherited}>
          <BlockSummary {...{ block, catalogue }} />
        </div>
      ))}
    </Frame>
  );
}

/** Blocks in a section that the page's layout does not have. */
export function ParkedSection({ name, blocks }: { name: string; blocks: readonly Block[] }): ReactNode {
  const { catalogue } = useEditor();
  const label =
    catalogue.layouts.flatMap(({ sections }) => sections).find((section) => section.name === name)?.label ??
    labelOf(name, {});
  return (
    <Frame label={label} note="Kept, but not shown in this layout">
      <BlockList name={name} label={label} section={undefined} blocks={blocks} />
    </Frame>
  );
}
