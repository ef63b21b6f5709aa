import type { ReactNode } from "react";
import { currentPage } from "#components/site/current-page";
import { findVisible } from "#lib/access/visibility";
import type { RichTextDocument } from "#lib/fields/rich-text/document";
import { toProps } from "#lib/fields/values";
import {
  anchorOfForm,
  FORM_PARAMETER,
  HONEYPOT,
  type RefusedForm,
  SENT_PARAMETER,
} from "#lib/forms/controls";
import { FORM, formsOf } from "#lib/forms/forms-of";
import { type Question, questionsIn } from "#lib/forms/questions";
import { FORM_WORDS, type FormWords, say } from "#lib/forms/words";
import { typeNamed } from "#lib/model/model";
import { currentScope } from "#lib/operations/scope";
import { findTargetsIn } from "#lib/queries/entry";
import { currentExchange } from "#lib/server/runtime";
import { RichText } from "../site/rich-text";
import { QuestionView } from "./question-view";

/** Shows a form that an author has built. It is plain HTML, the same for every visitor, and works without its script. */
export async function Form({ form }: { form: { readonly id: string } | null }): Promise<ReactNode> {
  const scope = currentScope();
  const [head] = form ? await findVisible(scope, scope.stage, [form.id]) : [];
  const forms = formsOf(scope.model);
  if (!forms || head?.type !== FORM) return null;
  const { runtime, refusedForm, url } = currentExchange();
  const page = currentPage();
  const { fields } = typeNamed(scope.model, FORM);
  const findTarget = await findTargetsIn(scope, [{ fields, values: head.data }]);
  const { button, thanks } = toProps(fields, head.data, findTarget) as {
    button: string;
    thanks: RichTextDocument | null;
  };
  const language = head.locale ?? page.language;
  const words = { ...FORM_WORDS, ...forms.words[language.split("-")[0] ?? ""], ...forms.words[language] };
  const id = anchorOfForm(head.id);
  const assets = runtime.assets.ownUrls("form");
  const style = <link rel="stylesheet" href={assets.style} precedence="form" />;
  if (page.param(SENT_PARAMETER) === head.id) {
    return (
      <div id={id} lang={language} role="status" tabIndex={-1} className="form form-sent">
        {style}
        {thanks ? <RichText value={thanks} /> : <p>{words.thanks}</p>}
      </div>
    );
  }

  const refused = refusedForm?.id === head.id ? refusedForm : undefined;
  const questions = questionsIn(head.data, findTarget);
  // A draft's form would send to the published one.
  const isInert = page.isPreview || scope.share !== undefined;
  return (
    // The server checks it, so that a message reads the same in every browser.
    <form
      id={refused ? undefined : id}
      lang={language}
      method="post"
      encType="multipart/form-data"
      action={isInert ? undefined : `${url.pathname.replace(/^\/+/, "/")}?${FORM_PARAMETER}=${head.id}#${id}`}
      noValidate
      aria-label={head.title}
      className="form"
    >
      {style}
      <script async type="module" src={assets.script} />
      {refused && <Summary {...{ refused, questions, words, id }} />}
      {questions.map((question) => (
        <QuestionView key={question.id} form={id} {...{ question, questions, refused, words }} />
      ))}
      <label className="form-trap" aria-hidden>
        {words.leaveEmpty} <input name={HONEYPOT} tabIndex={-1} autoComplete="off" />
      </label>
      <button className="form-button" disabled={isInert}>
        {button || words.send}
      </button>
      {isInert && (
        <div lang="en" className="form-notes">
          <p>A form can’t be sent from a preview.</p>
        </div>
      )}
    </form>
  );
}

function Summary({
  refused: { errors },
  questions,
  words,
  id,
}: {
  refused: RefusedForm;
  questions: readonly Question[];
  words: FormWords;
  id: string;
}): ReactNode {
  const general = errors.get("");
  return (
    // The address leads here, which gives it the focus.
    <div id={id} role="alert" tabIndex={-1} className="form-summary">
      <p>
        <strong>{words.notSent}</strong> {general && say(words, general)}
      </p>
      {!general && (
        <ul>
          {questions.flatMap(({ id: question, label }) => {
            const error = errors.get(question);
            return error ? (
              <li key={question}>
                <a href={`#${id}-${question}`}>{label}</a> – {say(words, error)}
              </li>
            ) : (
              []
            );
          })}
        </ul>
      )}
    </div>
  );
}
