import type { ReactNode } from "react";
import { setLayoutField } from "#lib/editing/page-edits";
import { FieldsForm } from "../fields/fields-form";
import { useEditor } from "./editor-context";
import styles from "./page-editor.module.css";
import { ParkedSection, SectionOutline } from "./section-outline";
import { PageFields } from "./settings-panel";

const NO_VALUES = {};

export function ContentPanel(): ReactNode {
  const { page, data, layout, problems, edit } = useEditor();
  const parked = Object.entries(data.sections ?? {}).filter(
    ([name, blocks]) => blocks.length > 0 && !layout.sections.some((section) => section.name === name),
  );
  return (
    <div className={styles.stack}>
      <PageFields descriptors={page.fields.title} />
      <FieldsForm
        key={layout.key}
        descriptors={layout.fields}
        path={["fields"]}
        values={data.fields ?? NO_VALUES}
        problems={problems}
        onChange={(name, value) => edit(setLayoutField(name, value), `fields.${name}`)}
      />
      {layout.sections.map((section) => (
        <SectionOutline key={section.name} section={section} />
      ))}
      {parked.map(([name, blocks]) => (
        <ParkedSection key={name} name={name} blocks={blocks} />
      ))}
    </div>
  );
}
