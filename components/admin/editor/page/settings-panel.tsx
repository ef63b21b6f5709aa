import type { ReactNode } from "react";
import { Select } from "#components/ui/select";
import { setOwnField } from "#lib/editing/page-edits";
import { problemAt } from "../../fields/field-input";
import { FocusTarget } from "../../fields/focus-target";
import { useEditor } from "../editor-context";
import styles from "../editor.module.css";
import { OwnFields } from "../own-fields";
import { SlugField } from "../slug-field";
import { useTyped } from "../use-typed";
import type { PageInfo } from "./page-editor";
import { layoutIn } from "./layout-in";

export function SettingsPanel({ page: { parentPath, settings, seo } }: { page: PageInfo }): ReactNode {
  const { catalogue, data, problems, edit } = useEditor();
  const { slug } = useTyped();
  const layout = layoutIn(catalogue, data);
  const layouts = catalogue.layouts.filter(({ templateOf }) => !templateOf || parentPath !== undefined);
  const address = layout.templateOf
    ? "A template has no address of its own."
    : `The address is ${parentPath}/${slug}. When a new one is published, the old one redirects to it.`;
  return (
    <div className={styles.stack}>
      {parentPath !== undefined && <SlugField help={address} isRequired />}
      <FocusTarget path={["layout"]}>
        <Select
          label="Layout"
          help="Content that the new layout has no place for is kept, and comes back if you switch again."
          choices={layouts.map(({ key, label, description }) => ({ value: key, label, description }))}
          value={data.layout ?? layout.key}
          error={problemAt(problems, ["layout"])}
          onChange={(key) => edit(setOwnField("layout", key))}
        />
      </FocusTarget>
      <OwnFields descriptors={settings} />
      <h2>Search engines and sharing</h2>
      <OwnFields descriptors={seo} />
    </div>
  );
}
