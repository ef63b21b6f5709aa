import { type ReactNode, useState } from "react";
import { DialogTrigger, useFilter } from "react-aria-components";
import { SearchList } from "#components/ui/search-list";
import { insertBlock, newBlock } from "#lib/editing/page-edits";
import type { SectionInfo } from "../catalogue";
import { useEditor } from "../editor-context";

interface Props {
  section: SectionInfo;
  /** The id of a block. Without one, the new block goes to the end. */
  before?: string | undefined;
  /** The button that opens it. */
  children: ReactNode;
}

/** Adds one of the components that a section allows, and opens its form. */
export function ComponentPicker({ section, before, children }: Props): ReactNode {
  const { catalogue, fields: declared, place, edit } = useEditor();
  const [text, setText] = useState("");
  const { contains } = useFilter({ sensitivity: "base" });
  const matches = section.allowed
    .flatMap((key) => catalogue.components.get(key) ?? [])
    .filter(({ label, description = "" }) => contains(`${label} ${description}`, text));

  function add(type: string): void {
    const fields = declared.ofComponent(type);
    const block = newBlock(type, fields);
    edit(insertBlock(block, { section: section.name, before }));
    place.goTo(["sections", section.name, block.id, "fields", ...Object.keys(fields).slice(0, 1)].join("."));
  }

  return (
    <DialogTrigger onOpenChange={() => setText("")}>
      {children}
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
