import { type AnswerTest, condition, optionsIn } from "#lib/fields/condition/index";
import type { Fields, FindTarget, Values } from "#lib/fields/contract";
import { field } from "#lib/fields/field";
import type { NestedModel } from "#lib/fields/nested/model";
import { readValue } from "#lib/fields/values";
import { defineNestedModel } from "#lib/model/nested-model";
import type { Link } from "#lib/fields/link/index";

/** All the files of one submission together. */
export const MAX_FILE_MB = 10;

/** The endings that each choice of "File types" stands for. */
const FILE_KINDS = {
  pictures: [".jpg", ".jpeg", ".png", ".gif", ".webp", ".heic"],
  pdf: [".pdf"],
  documents: [".docx", ".odt", ".xlsx", ".ods", ".txt", ".csv"],
};

const lengths = {
  minLength: field.integer({ label: "Fewest characters", min: 1 }),
  maxLength: field.integer({ label: "Most characters", min: 1 }),
};

const KINDS = {
  text: ["Text", lengths],
  lines: ["Multi-line text", lengths],
  email: ["Email address", {}],
  number: [
    "Number",
    {
      min: field.decimal({ label: "Smallest" }),
      max: field.decimal({ label: "Largest" }),
      isWhole: field.switch({ label: "Whole numbers only" }),
    },
  ],
  date: ["Date", { min: field.date({ label: "Earliest" }), max: field.date({ label: "Latest" }) }],
  choices: [
    "Choices",
    {
      options: field.text({ required: true, multiline: true, maxLength: 20_000, help: "One on each line." }),
      style: field.select({
        default: "one",
        options: [
          { value: "one", label: "One, as buttons" },
          { value: "list", label: "One, from a list" },
          { value: "several", label: "Several" },
        ],
      }),
    },
  ],
  consent: ["Consent", { link: field.link({ label: "Page to read", help: "Such as your privacy notice." }) }],
  file: [
    "File",
    {
      accept: field.multiSelect({
        label: "File types",
        help: "With none, any file is taken.",
        options: ["pictures", { value: "pdf", label: "PDF" }, "documents"],
      }),
      maxMb: field.integer({ label: "Largest size in MB", min: 1, max: MAX_FILE_MB, default: 5 }),
    },
  ],
} satisfies Record<string, [string, Fields]>;

export type QuestionKind = keyof typeof KINDS;

const PREFIX = "question-";

export const QUESTION_MODELS: readonly NestedModel[] = Object.entries(KINDS).map(([kind, [label, own]]) =>
  defineNestedModel<string, Fields>(PREFIX + kind, {
    label,
    fields: {
      label: field.text({
        label: kind === "consent" ? "Statement" : "Question",
        required: true,
        maxLength: 500,
        preview: "title",
      }),
      help: field.text({ label: "Hint", maxLength: 500 }),
      isRequired: field.switch({ label: "Must be answered" }),
      ...(own as Fields),
      showIf: condition({
        label: "Ask only after",
        help: "An earlier question, on whose answer this one depends.",
      }),
    },
    validate: ({ min, max, minLength, maxLength }: Values) => ({
      max: isAbove(min, max) && "This is below the lower limit.",
      maxLength: isAbove(minLength, maxLength) && "This is below the lower limit.",
    }),
  }),
);

const isAbove = (least: unknown, most: unknown): boolean =>
  (least ?? null) !== null && (most ?? null) !== null && (least as number) > (most as number);

/** A question of a form. What its kind does not have is absent. */
export interface Question {
  readonly id: string;
  readonly kind: QuestionKind;
  readonly label: string;
  readonly help: string;
  readonly isRequired: boolean;
  readonly showIf: AnswerTest | null;
  readonly options: readonly string[];
  readonly style?: "one" | "list" | "several";
  readonly min?: number | string | null;
  readonly max?: number | string | null;
  readonly minLength?: number | null;
  readonly maxLength?: number | null;
  readonly isWhole?: boolean;
  readonly link?: Link | null;
  readonly accept?: readonly (keyof typeof FILE_KINDS)[];
  readonly maxMb?: number | null;
}

const stored = field.collection(QUESTION_MODELS);

export function questionsIn(data: Values, findTarget: FindTarget = () => undefined): Question[] {
  const items = stored.type.toProp(readValue(stored, data.questions), findTarget, stored.options) as Values[];
  return items.map(
    (item) =>
      ({
        ...item,
        kind: String(item.type).slice(PREFIX.length),
        options: optionsIn(item.options),
      }) as unknown as Question,
  );
}

/** A condition that reordering or a later edit has left without its question or its option. */
export function findLooseCondition(data: Values): string | undefined {
  const questions = questionsIn(data);
  for (const [index, { label, showIf }] of questions.entries()) {
    if (!showIf) continue;
    const earlier = questions.slice(0, index).find(({ id }) => id === showIf.question);
    if (!earlier) return `“${label}” depends on a question that does not come before it.`;
    if (showIf.is !== "" && !earlier.options.includes(showIf.is))
      return `“${label}” depends on the option “${showIf.is}”, which “${earlier.label}” does not have. Choose another for it.`;
  }
  return undefined;
}

export const endingsOf = ({ accept = [] }: Question): string[] => accept.flatMap((kind) => FILE_KINDS[kind]);
