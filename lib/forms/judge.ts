import { z } from "zod";
import type { Answer } from "#db/schema/forms";
import { emailType } from "#lib/fields/email/index";
import { readNumber, showNumber } from "#lib/fields/number/read";
import { countCharacters } from "#lib/fields/text/index";
import { endingsOf, MAX_FILE_MB, type Question } from "./questions";
import type { Saying } from "./words";

export interface SentFile {
  readonly question: string;
  readonly name: string;
  /** Null when there was no room for it. */
  readonly bytes: Buffer | null;
  /** The ending that its content calls for, if that can be told. */
  readonly ending?: string | undefined;
}

export interface Verdict {
  /** Of the questions that were asked. */
  readonly answers: Answer[];
  readonly files: SentFile[];
  /** By question. */
  readonly errors: ReadonlyMap<string, Saying>;
}

type Reading = { readonly value: Answer["value"]; readonly error?: Saying | undefined };

const LONGEST = { text: 1000, lines: 20_000 };

/** Checks what was sent against a form, whose language says how numbers are written. An answer to a question whose condition does not hold is dropped. */
export function judge(
  questions: readonly Question[],
  typed: URLSearchParams,
  sent: readonly SentFile[],
  language: string,
): Verdict {
  const verdict = { answers: [] as Answer[], files: [] as SentFile[], errors: new Map<string, Saying>() };
  const given = new Map<string, string[]>();
  for (const question of questions) {
    const { id, label, kind, isRequired, showIf } = question;
    const earlier = showIf && (given.get(showIf.question) ?? []);
    if (showIf && (showIf.is ? earlier?.includes(showIf.is) : Boolean(earlier?.length)) === showIf.isNot)
      continue;
    const file = kind === "file" ? sent.find((one) => one.question === id) : undefined;
    const texts =
      kind === "file"
        ? file
          ? [file.name]
          : []
        : typed
            .getAll(id)
            .map((text) => text.replace(/\r\n?/g, "\n").trim())
            .filter(Boolean);
    given.set(id, texts);
    const missing: Saying | undefined = isRequired
      ? [kind === "consent" ? "missingConsent" : "missing"]
      : undefined;
    const { value, error }: Reading = file
      ? readFile(question, file)
      : texts.length > 0
        ? read(question, texts, language)
        : { value: kind === "consent" ? false : null, error: missing };
    verdict.answers.push({ id, label, kind, value });
    if (file) verdict.files.push(file);
    if (error) verdict.errors.set(id, error);
  }
  return verdict;
}

function read(question: Question, texts: readonly string[], language: string): Reading {
  const [text = ""] = texts;
  switch (question.kind) {
    case "email":
      return {
        value: text,
        error:
          text.length <= 254 && emailType.rules?.({}).safeParse(text).success ? undefined : ["notAnEmail"],
      };
    case "number":
      return readNumberAnswer(question, text, language);
    case "date":
      return {
        value: text,
        error: z.iso.date().safeParse(text).success
          ? outOfRange(question, text, "tooEarly", "tooLate")
          : ["notADate"],
      };
    case "choices": {
      const isListed =
        texts.every((one) => question.options.includes(one)) &&
        (question.style === "several" || texts.length === 1);
      return {
        value: question.options.filter((one) => texts.includes(one)),
        error: isListed ? undefined : ["notListed"],
      };
    }
    case "consent":
      return { value: true };
    default: {
      const longest = question.kind === "lines" ? LONGEST.lines : LONGEST.text;
      const limits = { min: question.minLength, max: Math.min(question.maxLength ?? longest, longest) };
      const value =
        question.kind === "lines"
          ? text
          : text.replace(/\s+/g, (space) => (space.includes("\n") ? " " : space));
      return {
        value,
        error: outOfRange(limits, countCharacters(value, limits.max + 1), "tooShort", "tooLong"),
      };
    }
  }
}

function readNumberAnswer({ isWhole, min, max }: Question, typed: string, language: string): Reading {
  const number = readNumber(typed, language, isWhole ? 0 : undefined);
  if ("error" in number || (isWhole && !Number.isInteger(number.value)))
    return {
      value: null,
      error: isWhole ? ["notWhole"] : ["notANumber", { example: showNumber(4.5, language) }],
    };
  const { value } = number;
  if (typeof min === "number" && value < min)
    return { value, error: ["tooLow", { min: showNumber(min, language) }] };
  if (typeof max === "number" && value > max)
    return { value, error: ["tooHigh", { max: showNumber(max, language) }] };
  return { value };
}

function outOfRange(
  { min, max }: Pick<Question, "min" | "max">,
  value: number | string,
  below: Saying[0],
  above: Saying[0],
): Saying | undefined {
  return value < (min ?? value) ? [below, { min }] : value > (max ?? value) ? [above, { max }] : undefined;
}

function readFile(question: Question, { name: value, bytes, ending }: SentFile): Reading {
  const [max, endings] = [question.maxMb ?? MAX_FILE_MB, endingsOf(question)];
  const named = value.toLowerCase().match(/\.\w+$/)?.[0] ?? "";
  const isFit =
    endings.length === 0 ||
    (endings.includes(named) && (ending ? endings.includes(ending) : [".txt", ".csv"].includes(named)));
  if (!bytes)
    return { value, error: max < MAX_FILE_MB ? ["fileTooLarge", { max }] : ["filesTooLarge", { max }] };
  if (bytes.length > max * 1e6) return { value, error: ["fileTooLarge", { max }] };
  return {
    value,
    error:
      bytes.length === 0 ? ["emptyFile"] : isFit ? undefined : ["wrongFile", { types: endings.join(", ") }],
  };
}

export function textOfAnswer({ value }: Answer): string {
  return typeof value === "boolean" ? (value ? "Yes" : "No") : [value ?? []].flat().join(", ");
}
