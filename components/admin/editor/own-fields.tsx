import type { ReactNode } from "react";
import { setOwnField } from "#lib/editing/page-edits";
import type { FieldDescriptors } from "#lib/fields/descriptors";
import { TabOfFields } from "../fields/fields-form";
import { fieldsFrom } from "../fields/registry";
import { FIRST_TAB } from "../fields/tabs";
import { useEditor } from "./editor-context";
import { useTyped } from "./use-typed";

/** Some of the fields at the top of the entry's data. */
export function OwnFields({
  descriptors,
  tab = FIRST_TAB,
}: {
  descriptors: FieldDescriptors;
  tab?: string;
}): ReactNode {
  const { problems, edit } = useEditor();
  const { data } = useTyped();
  return (
    <TabOfFields
      {...{ tab, problems }}
      fields={fieldsFrom(descriptors)}
      path={[]}
      values={data}
      onChange={(name, value) => edit(setOwnField(name, value), name)}
    />
  );
}
