import type { ReactNode } from "react";
import { useField } from "#components/ui/field-context";
import { FieldStack } from "#components/ui/field-frame";
import { Select } from "#components/ui/select";
import type { FieldOptions, Values } from "../contract";
import { type EditorProps, inputProps } from "../editor-contract";
import { type AnswerTest, optionsIn } from ".";

export default function ConditionEditor(
  props: EditorProps<FieldOptions<AnswerTest | null>, AnswerTest | null>,
): ReactNode {
  const { value, onChange } = props;
  const { root, path } = useField();
  const all = (root[path[0] ?? ""] ?? []) as readonly Values[];
  const earlier = all.slice(
    0,
    Math.max(
      all.findIndex(({ id }) => id === path[1]),
      0,
    ),
  );
  const answers = ["", ...optionsIn(earlier.find(({ id }) => id === value?.question)?.options)];
  const tests = [false, true].flatMap((isNot) =>
    answers.map((is) => ({
      is,
      isNot,
      value: `${isNot}:${is}`,
      label: `is ${isNot ? "not " : ""}${is ? `“${is}”` : "answered"}`,
    })),
  );
  return (
    <FieldStack>
      <Select
        {...inputProps(props)}
        canBeEmpty
        choices={earlier.map(({ id, label }, index) => ({
          value: String(id),
          label: String(label || `Question ${index + 1}`),
        }))}
        value={value?.question ?? null}
        onChange={(question) => onChange(question === null ? null : { question, is: "", isNot: false })}
      />
      {value && (
        <Select
          label="And that question"
          choices={tests}
          value={`${value.isNot}:${value.is}`}
          onChange={(key) => {
            const { is = "", isNot = false } = tests.find((test) => test.value === key) ?? {};
            onChange({ ...value, is, isNot });
          }}
        />
      )}
    </FieldStack>
  );
}
