"use client";

import type { ReactNode } from "react";
import type { FieldDescriptors } from "#lib/fields/descriptors";
import { fieldsFrom } from "../../fields/registry";
import { FIRST_TAB, tabOf, tabsOf } from "../../fields/tabs";
import { useTrailBack } from "../../shell/list-query";
import type { SectionInfo } from "../catalogue";
import type { EditorProps } from "../editor-context";
import { EditorFrame } from "../editor-frame";
import styles from "../editor.module.css";
import { OwnFields } from "../own-fields";
import { Sections } from "../sections/sections";
import { SlugField } from "../slug-field";

export interface EntityInfo {
  readonly fields: FieldDescriptors;
  readonly description: string | undefined;
  /** Those that each entry fills on its detail page. */
  readonly sections: readonly SectionInfo[];
  readonly slug: "typed" | "generated" | undefined;
}

const SLUG_HELP = {
  typed: "It is made for you until you change it or publish. Empty it to have it made again.",
  generated: "It is made for you.",
};

export function EntityEditor({ entity, ...props }: EditorProps & { entity: EntityInfo }): ReactNode {
  const trail = useTrailBack(props.entry.trail);
  const fields = fieldsFrom(entity.fields);
  const [first = FIRST_TAB, ...rest] = tabsOf(fields);
  const panelOf = (tab: string): ReactNode => (
    <div className={styles.stack}>
      {tab === first && <p className={styles.muted}>{entity.description}</p>}
      <OwnFields descriptors={entity.fields} tab={tab} />
      {tab === first && entity.slug && (
        <SlugField help={SLUG_HELP[entity.slug]} isReadOnly={entity.slug === "generated"} />
      )}
      {tab === first && <Sections />}
    </div>
  );
  return (
    <EditorFrame
      {...props}
      entry={{ ...props.entry, trail }}
      fields={{ own: fields }}
      tabs={[first, ...rest].map((tab) => ({ id: tab, label: tab, panel: panelOf(tab) }))}
      tabOf={(name) => tabOf(fields, name)}
      sectionsFor={() => entity.sections}
    />
  );
}
