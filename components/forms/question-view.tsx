import type { InputHTMLAttributes, ReactNode } from "react";
import type { AnswerTest } from "#lib/fields/condition/index";
import type { RefusedForm } from "#lib/forms/controls";
import { endingsOf, MAX_FILE_MB, type Question } from "#lib/forms/questions";
import { type FormWords, say, type Saying } from "#lib/forms/words";

interface Props {
  question: Question;
  questions: readonly Question[];
  /** Starts its ids. */
  form: string;
  refused: RefusedForm | undefined;
  words: FormWords;
}

/** One question, with its hints and its error. Without a script, one that depends on another says so. */
export function QuestionView({ question, questions, form, refused, words }: Props): ReactNode {
  const { id: name, kind, label, help, isRequired, showIf, options, style, link } = question;
  const id = `${form}-${name}`;
  const [error, lostFile, typed = []] = [
    refused?.errors.get(name),
    refused?.fileNames.get(name),
    refused?.typed.getAll(name),
  ];
  const state = { name, "aria-invalid": error ? true : undefined, "aria-describedby": `${id}-notes` };
  const single = {
    ...state,
    id,
    required: isRequired && !showIf,
    "aria-required": (isRequired && Boolean(showIf)) || undefined,
  };
  const frame = { className: "form-question", "data-if": showIf ? JSON.stringify(showIf) : undefined };
  const heading = (
    <>
      {label} {!isRequired && <small>{words.optional}</small>}
    </>
  );
  const notes = (
    <div id={`${id}-notes`} className="form-notes">
      {showIf && <p className="form-condition">{say(words, conditionOf(showIf, questions))}</p>}
      {help && <p>{help}</p>}
      {link && (
        <p>
          <a href={link.href} target="_blank">
            {link.title ?? link.href}
          </a>
        </p>
      )}
      {kind === "file" && (
        <p>
          {say(words, ["fileSize", { max: question.maxMb ?? MAX_FILE_MB }])} {endingsOf(question).join(" ")}
        </p>
      )}
      {(error ?? lostFile) && (
        <p className="form-error">{say(words, error ?? ["chooseAgain", { name: lostFile }])}</p>
      )}
    </div>
  );
  if (kind === "consent") {
    return (
      <div {...frame}>
        <label className="form-choice">
          <input {...single} type="checkbox" value="yes" defaultChecked={typed.length > 0} />{" "}
          <span>{heading}</span>
        </label>
        {notes}
      </div>
    );
  }
  if (kind === "choices" && style !== "list") {
    const isSeveral = style === "several";
    return (
      <fieldset
        {...frame}
        {...(!isSeveral && {
          role: "radiogroup",
          "aria-required": isRequired,
          "aria-invalid": state["aria-invalid"],
        })}
        aria-describedby={state["aria-describedby"]}
      >
        <legend>{heading}</legend>
        {notes}
        {options.map((option, index) => (
          <label key={option} className="form-choice">
            <input
              name={name}
              id={index === 0 ? id : undefined}
              type={isSeveral ? "checkbox" : "radio"}
              value={option}
              defaultChecked={typed.includes(option)}
            />{" "}
            <span>{option}</span>
          </label>
        ))}
      </fieldset>
    );
  }
  return (
    <div {...frame}>
      <label htmlFor={id}>{heading}</label>
      {notes}
      {kind === "lines" ? (
        <textarea {...single} defaultValue={typed[0]} rows={5} dir="auto" />
      ) : kind === "choices" ? (
        <select {...single} defaultValue={typed[0]}>
          <option value="">{words.choose}</option>
          {options.map((option) => (
            <option key={option} value={option}>
              {option}
            </option>
          ))}
        </select>
      ) : (
        <input
          {...single}
          {...attributesOf(question)}
          defaultValue={kind === "file" ? undefined : typed[0]}
        />
      )}
    </div>
  );
}

/** Browsers refuse or rewrite what is typed into type="email" and type="number", so those are text. */
function attributesOf(question: Question): InputHTMLAttributes<HTMLInputElement> {
  const { kind, min, max, isWhole } = question;
  if (kind === "email")
    return { inputMode: "email", autoComplete: "email", autoCapitalize: "none", spellCheck: false };
  // A phone's number pads have no minus.
  if (kind === "number") return Number(min ?? -1) < 0 ? {} : { inputMode: isWhole ? "numeric" : "decimal" };
  if (kind === "date") return { type: "date", min: min ?? undefined, max: max ?? undefined };
  return kind === "file"
    ? { type: "file", accept: endingsOf(question).join() || undefined }
    : { dir: "auto" };
}

function conditionOf({ question, is: answer, isNot }: AnswerTest, questions: readonly Question[]): Saying {
  const values = { answer, question: questions.find(({ id }) => id === question)?.label };
  return [answer ? (isNot ? "onlyIfNot" : "onlyIf") : isNot ? "onlyIfUnanswered" : "onlyIfAnswered", values];
}
