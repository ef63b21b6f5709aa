import { type ComponentType, type ReactNode, Suspense, use, useMemo, useState } from "react";
import { type Control, useController } from "react-hook-form";
import { afterClick } from "#components/ui/after-click";
import { Skeleton } from "#components/ui/empty-state";
import { FieldContext, type FieldSurroundings, type FormProps } from "#components/ui/field-context";
import { lazyPart } from "#components/ui/lazy-part";
import { Notice } from "#components/ui/notice";
import { FieldPathContext } from "#components/ui/pending-input";
import { TextInput } from "#components/ui/text-input";
import { useSteady } from "#components/ui/use-steady";
import { isUnchanged } from "#lib/editing/changes";
import type { Field, Values } from "#lib/fields/contract";
import type { Addressed } from "#lib/fields/descriptors";
import type { EditorComponent } from "#lib/fields/editor-contract";
import { labelOf, readValue, toText } from "#lib/fields/values";
import type { Path, Problem } from "#lib/operations/refusal";
import { CommentButton } from "../review/comment-button";
import { DiscardInput } from "./discard-input";
import { FocusTarget } from "./focus-target";
import { FormEntryContext } from "./form-entry";

const Listed = lazyPart(() => import("./listed-entries").then((loaded) => loaded.ListedEntries));

/** Few forms have such a table, so its code comes with the first. */
const ListedEntries: FieldSurroundings["Entries"] = (props) => (
  <Suspense fallback={<Skeleton label={`Loading ${props.label}`} isSmall />}>
    <Listed {...props} />
  </Suspense>
);

export function problemAt(problems: readonly Problem[], path: Path): string | undefined {
  return problems.find((problem) => problem.path.join(".") === path.join("."))?.message;
}

interface Props {
  form: FormProps;
  control: Control<Values, Values>;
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
  // A new array in each render would wake the controls that read it.
  const [steadyPath, setSteadyPath] = useState<Path>(path);
  if (!isUnchanged(steadyPath, path)) setSteadyPath(path);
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
  const onChange = useSteady((changed: unknown) => form.onChange(name, changed));
  const onBlur = useSteady(() => afterClick(controller.field.onBlur));
  // Typing in one field leaves the editors of the others alone.
  const editor = useMemo(
    () => Editor && <Editor {...{ label, options, value, error, onChange, onBlur }} />,
    [Editor, label, options, value, error, onChange, onBlur],
  );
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
      ) : editor ? (
        <FieldContext value={surroundings}>
          <FieldPathContext value={steadyPath}>{editor}</FieldPathContext>
          <DiscardInput path={path} describe={() => toText(field, stored)} />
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
