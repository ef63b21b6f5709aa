import { Plus } from "lucide-react";
import Link from "next/link";
import { useId, useState, type ReactNode } from "react";
import { DialogTrigger, useFilter } from "react-aria-components";
import { Button } from "#components/ui/button";
import { SearchList } from "#components/ui/search-list";
import { toast } from "#components/ui/toast";
import { inheritSection, insertBlock, newBlock, overrideSection } from "#lib/editing/page-edits";
import { describeCounts } from "#lib/fields/counts";
import { labelOf } from "#lib/fields/values";
import type { Block } from "#lib/pages/page-data";
import { problemAt } from "../../fields/field-input";
import { FocusTarget } from "../../fields/focus-target";
import { pagePath } from "../../shell/paths";
import { BlockList, BlockSummary } from "./block-list";
import type { SectionInfo } from "../catalogue";
import { useEditor } from "../editor-context";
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
  const { entry, data, problems, session, edit } = useEditor();
  if (isInheriting(section, data, entry)) return <InheritedSection section={section} />;
  const { name, label } = section;
  const problem = problemAt(problems, ["sections", name]);

  function inherit(): void {
    edit(inheritSection(name));
    toast(`${label} is inherited again.`, { action: { label: "Undo", run: () => session.undo() } });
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
        {hasRoom(section, data) && <ComponentPicker section={section} />}
      </FocusTarget>
    </Frame>
  );
}

function InheritedSection({ section: { name, label } }: { section: SectionInfo }): ReactNode {
  const { entry, edit } = useEditor();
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
  const override = (
    <Button size="small" onPress={() => edit(overrideSection(name, blocks))}>
      Override
    </Button>
  );
  return (
    <Frame label={label} note={note} action={override}>
      {blocks.map((block) => (
        <div key={block.id} className={styles.inherited}>
          <BlockSummary block={block} />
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

function ComponentPicker({ section }: { section: SectionInfo }): ReactNode {
  const { catalogue, fields: declared, place, edit } = useEditor();
  const [text, setText] = useState("");
  const { contains } = useFilter({ sensitivity: "base" });
  const matches = section.allowed
    .flatMap((key) => catalogue.components.get(key) ?? [])
    .filter(({ label, description = "" }) => contains(`${label} ${description}`, text));

  function add(type: string): void {
    const fields = declared.ofComponent(type);
    const block = newBlock(type, fields);
    edit(insertBlock(block, { section: section.name }));
    place.goTo(["sections", section.name, block.id, "fields", ...Object.keys(fields).slice(0, 1)].join("."));
  }

  return (
    <DialogTrigger onOpenChange={() => setText("")}>
      <Button variant="quiet" className={styles.add} aria-label={`Add a component to ${section.label}`}>
        <Plus /> Add a component
      </Button>
      <SearchList
        label="Components"
        text={text}
        items={matches.map(({ key, label, description, icon }) => ({
          id: key,
          label,
          detail: description,
          before: icon,
        }))}
        emptyText="No component matches."
        onType={setText}
        onPick={add}
      />
    </DialogTrigger>
  );
}
