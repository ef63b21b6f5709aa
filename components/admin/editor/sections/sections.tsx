import type { ReactNode } from "react";
import { useEditor } from "../editor-context";
import { ParkedSection, SectionOutline } from "./section-outline";

/** The entry's sections, then those that it has content for and no place. */
export function Sections(): ReactNode {
  const { data, sections } = useEditor();
  const parked = Object.entries(data.sections ?? {}).filter(
    ([name, blocks]) => blocks.length > 0 && !sections.some((section) => section.name === name),
  );
  return (
    <>
      {sections.map((section) => (
        <SectionOutline key={section.name} section={section} />
      ))}
      {parked.map(([name, blocks]) => (
        <ParkedSection key={name} name={name} blocks={blocks} />
      ))}
    </>
  );
}
