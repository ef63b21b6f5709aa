import type { ReactNode } from "react";
import { setLayoutField } from "#lib/editing/page-edits";
import type { FieldDescriptors } from "#lib/fields/descriptors";
import type { PageData } from "#lib/pages/page-data";
import { FieldsForm } from "../../fields/fields-form";
import { fieldsFrom } from "../../fields/registry";
import { useEditor } from "../editor-context";
import styles from "../editor.module.css";
import { OwnFields } from "../own-fields";
import { Sections } from "../sections/sections";
import { useTyped } from "../use-typed";
import type { PageInfo } from "./page-editor";
import { layoutIn } from "./layout-in";

const NO_VALUES = {};

export function ContentPanel({ page }: { page: PageInfo }): ReactNode {
  const { catalogue, data } = useEditor();
  const layout = layoutIn(catalogue, data);
  return (
    <div className={styles.stack}>
      <OwnFields descriptors={page.title} />
      {layout.templateOf && (
        <p className={styles.muted}>
          This page is the template for {layout.templateOf}. Each gets an address below{" "}
          {page.parentPath || "/"}, and shows what you put here.
        </p>
      )}
      <LayoutFields key={layout.key} descriptors={layout.fields} />
      <Sections />
    </div>
  );
}

function LayoutFields({ descriptors }: { descriptors: FieldDescriptors }): ReactNode {
  const { problems, edit } = useEditor();
  const data: PageData = useTyped().data;
  return (
    <FieldsForm
      fields={fieldsFrom(descriptors)}
      path={["fields"]}
      values={data.fields ?? NO_VALUES}
      problems={problems}
      onChange={(name, value) => edit(setLayoutField(name, value), `fields.${name}`)}
    />
  );
}
