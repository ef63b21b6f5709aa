import type { ReactNode } from "react";
import { Select } from "#components/ui/select";
import { TextInput } from "#components/ui/text-input";
import { normalizeSlug } from "#lib/content/slugs";
import { setPageField } from "#lib/editing/page-edits";
import type { FieldDescriptors } from "#lib/fields/descriptors";
import { FieldsForm, problemAt } from "../fields/fields-form";
import { FocusTarget } from "../fields/focus-target";
import { useEditor } from "./editor-context";
import styles from "./page-editor.module.css";

/** Some of the page's own fields. */
export function PageFields({ descriptors }: { descriptors: FieldDescriptors }): ReactNode {
  const { data, problems, edit } = useEditor();
  return (
    <FieldsForm
      {...{ descriptors, problems }}
      path={[]}
      values={data}
      onChange={(name, value) => edit(setPageField(name, value), name)}
    />
  );
}

export function SettingsPanel(): ReactNode {
  const { page, catalogue, data, layout, problems, edit } = useEditor();
  return (
    <div className={styles.stack}>
      {!page.isWebsite && <SlugField />}
      <FocusTarget path={["layout"]}>
        <Select
          label="Layout"
          help="Content that the new layout has no place for is kept, and comes back if you switch again."
          choices={catalogue.layouts.map(({ key, label, description }) => ({
            value: key,
            label,
            description,
          }))}
          value={data.layout ?? layout.key}
          error={problemAt(problems, ["layout"])}
          onChange={(key) => edit(setPageField("layout", key))}
        />
      </FocusTarget>
      <PageFields descriptors={page.fields.settings} />
      <h2>Search engines and sharing</h2>
      <PageFields descriptors={page.fields.seo} />
    </div>
  );
}

function SlugField(): ReactNode {
  const { page, session, view, problems } = useEditor();
  const { slug } = view.document;
  const path = [...page.ancestors.slice(1).map((ancestor) => ancestor.slug), slug].join("/");
  return (
    <FocusTarget path={["slug"]}>
      <TextInput
        label="Slug"
        help={`The address is /${path}. When a new one is published, the old one redirects to it.`}
        isRequired
        value={slug}
        error={view.slugError ?? problemAt(problems, ["slug"])}
        onChange={(typed) => session.edit((document) => ({ ...document, slug: typed }), "slug")}
        onBlur={() => {
          const tidy = normalizeSlug(slug).replace(/\s+/g, "-");
          if (tidy !== slug) session.edit((document) => ({ ...document, slug: tidy }), "slug");
        }}
      />
    </FocusTarget>
  );
}
