import { z } from "zod";
import type { Answer } from "#db/schema/forms";
import { normalizeText } from "#lib/content/normalize-text";
import { emailType } from "#lib/fields/email/index";
import { MAX_DIGITS } from "#lib/fields/number/index";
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

/** Checks what was sent against a form. An answer to a question whose condition does not hold is dropped. */
export function judge(
  questions: readonly Question[],
  typed: URLSearchParams,
  sent: readonly SentFile[],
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
        ? read(question, texts)
        : { value: kind === "consent" ? false : null, error: missing };
    verdict.answers.push({ id, label, kind, value });
    if (file) verdict.files.push(file);
    if (error) verdict.errors.set(id, error);
  }
  return verdict;
}

function read(question: Question, texts: readonly string[]): Reading {
  const [text = ""] = texts;
  switch (question.kind) {
    case "email":
      return {
        value: text,
        error:
          text.length <= 254 && emailType.rules?.({}).safeParse(text).success ? undefined : ["notAnEmail"],
      };
    case "number":
      return readNumber(question, text);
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

/** A comma is a decimal point, unless three digits follow it: "1,500" could be either. */
function readNumber(question: Question, typed: string): Reading {
  const text = normalizeText(typed, "NFKC").replace(/^−/, "-");
  const value = Number(text.replace(",", "."));
  if (
    !/^[+-]?(\d+|\d*[.,]\d+)$/.test(text) ||
    text.replace(/\D/g, "").length > MAX_DIGITS ||
    /[1-9]\d*,\d{3}$/.test(text)
  )
    return { value: null, error: ["notANumber"] };
  return {
    value,
    error:
      question.isWhole && !Number.isInteger(value)
        ? ["notWhole"]
        : outOfRange(question, value, "tooLow", "tooHigh"),
  };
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
