import { type ComponentType, type ReactNode, use, useMemo } from "react";
import { type Control, useController } from "react-hook-form";
import { afterClick } from "#components/ui/after-click";
import { FieldContext, type FieldSurroundings, type FormProps } from "#components/ui/field-context";
import { Notice } from "#components/ui/notice";
import { TextInput } from "#components/ui/text-input";
import type { Field } from "#lib/fields/contract";
import type { Addressed } from "#lib/fields/descriptors";
import type { EditorComponent } from "#lib/fields/editor-contract";
import { labelOf, readValue, toText } from "#lib/fields/values";
import type { Path, Problem } from "#lib/operations/refusal";
import { CommentButton } from "../review/comment-button";
import { FocusTarget } from "./focus-target";
import { FormEntryContext } from "./form-entry";
import { ListedEntries } from "./listed-entries";

export function problemAt(problems: readonly Problem[], path: Path): string | undefined {
  return problems.find((problem) => problem.path.join(".") === path.join("."))?.message;
}

interface Props {
  form: FormProps;
  control: Control<Record<string, unknown>>;
  name: string;
  field: Field;
  Editor: EditorComponent | undefined;
  Form: ComponentType<FormProps>;
}

export function FieldInput({ form, control, name, field, Editor, Form }: Props): ReactNode {
  const { options } = field;
  const { problems } = form;
  const stored = form.values[name];
  const path = [...form.path, name];
  const label = labelOf(name, options);
  const controller = useController({ control, name });
  const value = useMemo(() => readValue(field, stored), [field, stored]);
  const error = controller.fieldState.error?.message ?? problemAt(problems, path);
  const surroundings: FieldSurroundings = {
    ...{ path, problems, Form, Entries: ListedEntries },
    siblings: form.values,
    root: use(FieldContext)?.root ?? form.values,
    address: (options as Addressed).address ?? "",
    entry: use(FormEntryContext)?.id,
    depth: (use(FieldContext)?.depth ?? -1) + 1,
  };
  return (
    <FocusTarget path={path}>
      {options.computed ? (
        <TextInput
          {...{ label, error }}
          help={options.help}
          hint="Automatic"
          isReadOnly
          value={toText(field, stored)}
        />
      ) : Editor ? (
        <FieldContext value={surroundings}>
          <Editor
            {...{ label, options, value, error }}
            onChange={(changed) => form.onChange(name, changed)}
            onBlur={() => afterClick(controller.field.onBlur)}
          />
        </FieldContext>
      ) : (
        <Notice tone="warning">
          “{label}” can’t be edited: a developer must list its editor in site/editors.ts. Its value is kept.
        </Notice>
      )}
      <CommentButton path={path} />
    </FocusTarget>
  );
}
