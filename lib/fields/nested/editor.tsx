import { Plus } from "lucide-react";
import { useId, type ReactNode } from "react";
import { Button } from "#components/ui/button";
import { useField } from "#components/ui/field-context";
import { FieldBox, FieldFrame } from "#components/ui/field-frame";
import type { Values } from "../contract";
import type { EditorProps } from "../editor-contract";
import { MAX_NESTING } from "../groups";
import { modelOf, type NestedOptions } from ".";
import { defaultsOf } from "./model";

export default function NestedEditor(props: EditorProps<NestedOptions, Values | null>): ReactNode {
  const { label, options, value, error, onChange } = props;
  const { Form, path, depth, problems } = useField();
  const { fields } = modelOf(options);
  const values = value ?? (options.required ? defaultsOf(fields) : null);
  const remove = !options.required && value && (
    <Button size="small" variant="quiet" aria-label={`Remove ${label}`} onPress={() => onChange(null)}>
      Remove
    </Button>
  );
  return (
    <FieldFrame {...{ label, options, error }} notesId={useId()} aside={remove}>
      {values ? (
        <FieldBox label={label}>
          <Form
            {...{ fields, path, values, problems }}
            onChange={(name, changed) => onChange({ ...values, [name]: changed })}
          />
        </FieldBox>
      ) : (
        <div>
          <Button
            size="small"
            aria-label={`Add ${label}`}
            isDisabled={depth >= MAX_NESTING}
            onPress={() => onChange(defaultsOf(fields))}
          >
            <Plus /> Add
          </Button>
        </div>
      )}
    </FieldFrame>
  );
}
