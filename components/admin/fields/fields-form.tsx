import { zodResolver } from "@hookform/resolvers/zod";
import { createElement, useEffect, useMemo, type ReactNode } from "react";
import { useController, useForm, type Control } from "react-hook-form";
import { z } from "zod";
import { FieldStack } from "#components/ui/field-frame";
import { Notice } from "#components/ui/notice";
import type { Field, Values } from "#lib/fields/contract";
import type { FieldDescriptors } from "#lib/fields/descriptors";
import type { FieldEditor } from "#lib/fields/editor-contract";
import { labelOf, mapFields, publishingSchema, readValue } from "#lib/fields/values";
import type { Path, Problem } from "#lib/operations/refusal";
import { FocusTarget } from "./focus-target";
import { editorFor, fieldsFrom } from "./registry";

interface Props {
  descriptors: FieldDescriptors;
  /** Where the values are in the entry. */
  path: Path;
  values: Values;
  /** What the server has found, for the whole entry. */
  problems: readonly Problem[];
  onChange(name: string, value: unknown): void;
}

export function problemAt(problems: readonly Problem[], path: Path): string | undefined {
  return problems.find((problem) => problem.path.join(".") === path.join("."))?.message;
}

/** An empty field is no mistake until the author tries to publish. */
function schemaWhileDrafting(field: Field): z.ZodType {
  return publishingSchema({ ...field, options: { ...field.options, required: false } });
}

/** A message that appears while the mouse is down would push away what is being clicked. */
function afterClick(run: () => void): void {
  if (!document.documentElement.matches(":active")) return run();
  addEventListener("pointerup", () => setTimeout(run), { once: true, capture: true });
}

/** The editors for a group of fields. The values live outside; the form checks each field once it has been left. */
export function FieldsForm({ descriptors, path, values, problems, onChange }: Props): ReactNode {
  const fields = useMemo(() => fieldsFrom(descriptors), [descriptors]);
  const own = useMemo(() => mapFields(fields, (_field, name) => values[name]), [fields, values]);
  const resolver = useMemo(() => zodResolver(z.object(mapFields(fields, schemaWhileDrafting))), [fields]);
  const { control, trigger, getFieldState } = useForm({
    values: own,
    resolver,
    mode: "onBlur",
    resetOptions: { keepErrors: true },
  });

  useEffect(() => {
    const invalid = Object.keys(own).filter((name) => getFieldState(name).invalid);
    if (invalid.length > 0) void trigger(invalid);
  }, [own, trigger, getFieldState]);

  return (
    <FieldStack>
      {Object.entries(descriptors).map(([name, { type, options }]) => {
        const [field, editor, label] = [fields[name], editorFor(type), labelOf(name, options)];
        if (!field || !editor) {
          return (
            <Notice key={name} tone="warning">
              “{label}” can’t be edited: a developer must list its editor in site/editors.ts. Its value is
              kept.
            </Notice>
          );
        }
        const problem = problemAt(problems, [...path, name]);
        return (
          <FocusTarget key={name} path={[...path, name]}>
            <FieldInput
              {...{ control, name, label, field, editor, problem }}
              stored={values[name]}
              onChange={(value) => onChange(name, value)}
            />
          </FocusTarget>
        );
      })}
    </FieldStack>
  );
}

interface InputProps {
  control: Control<Record<string, unknown>>;
  name: string;
  label: string;
  field: Field;
  editor: FieldEditor;
  stored: unknown;
  problem: string | undefined;
  onChange(value: unknown): void;
}

function FieldInput({
  control,
  name,
  label,
  field,
  editor,
  stored,
  problem,
  onChange,
}: InputProps): ReactNode {
  const controller = useController({ control, name });
  const value = useMemo(() => readValue(field, stored), [field, stored]);
  const error = controller.fieldState.error?.message ?? problem;
  return createElement(editor.Editor, {
    label,
    options: field.options,
    value,
    error,
    onChange,
    onBlur: () => afterClick(controller.field.onBlur),
  });
}
