import { Inbox } from "lucide-react";
import type { ReactNode } from "react";
import { buttonLook } from "#components/ui/button-look";
import { EmptyState } from "#components/ui/empty-state";
import { Pager } from "#components/ui/pager";
import { Tag } from "#components/ui/status-badge";
import { describeSize } from "#lib/assets/stored-file";
import { ATTACHMENTS_PATH, EXPORTS_PATH } from "#lib/assets/urls";
import { shorten } from "#lib/fields/summary";
import { textOfAnswer } from "#lib/forms/judge";
import {
  listSubmissions,
  readSubmission,
  type StoredSubmission,
  SUBMISSIONS_PER_PAGE,
} from "#lib/forms/submissions";
import { isReadablePath } from "#lib/pages/find-page";
import { LIVE, stageNamed } from "#lib/publishing/stages";
import type { AuthorCaller } from "#lib/users/require-author";
import { DeleteSubmissions } from "../lazy";
import { AuthorScreen, pageIn, type Query } from "../shell/author-screen";
import { FilterBar } from "../shell/filter-bar";
import { LinkRow } from "../shell/link-row";
import { submissionPath, SUBMISSIONS_PATH, withQuery } from "../shell/paths";
import rows from "../shell/rows.module.css";
import { Screen } from "../shell/screen";
import { LocalTime, TimeAgo } from "../shell/time-ago";
import { ActionsNotice } from "./actions-notice";
import styles from "./submissions.module.css";

export async function submissionsScreen(caller: AuthorCaller, query: Query): Promise<ReactNode> {
  const page = pageIn(query);
  const filter = { form: query.form || undefined, stage: query.stage || undefined, search: query.search };
  const { items, total, forms, stages } = await listSubmissions(caller, { ...filter, page });
  const options = [
    { id: "", title: "Any" },
    ...forms.toSorted((a, b) => a.title.localeCompare(b.title, "en")),
  ].map(({ id, title }) => (
    <option key={id} value={id}>
      {title}
    </option>
  ));
  const stageOptions = [{ key: "", label: "Any" }, { ...stageNamed(caller, LIVE), key: LIVE }, ...stages].map(
    ({ key, label }) => (
      <option key={key} value={key}>
        {label}
      </option>
    ),
  );
  const exportUrl = (ending: string): string =>
    caller.root.basePath + withQuery(`${EXPORTS_PATH}/submissions.${ending}`, filter);
  const above = (
    <FilterBar
      path={SUBMISSIONS_PATH}
      query={query}
      filters={[
        { name: "search", label: "Words in the answers" },
        { name: "form", label: "Form", options },
        ...(stages.length > 0 || filter.stage
          ? [{ name: "stage", label: "Stage", options: stageOptions }]
          : []),
      ]}
    />
  );
  const actions = total > 0 && (
    <>
      <Pager
        page={page}
        hasMore={page * SUBMISSIONS_PER_PAGE < total}
        hrefOf={(to) => withQuery(SUBMISSIONS_PATH, { ...filter, page: String(to) })}
      />
      <DeleteSubmissions which={{ ...filter, until: new Date() }} total={total} />
      <a download href={exportUrl("csv")} className={buttonLook()}>
        Export
      </a>
      <a download href={exportUrl("zip")} className={buttonLook()}>
        Export with files
      </a>
    </>
  );
  return (
    <AuthorScreen caller={caller} current={SUBMISSIONS_PATH}>
      <Screen title="Submissions" {...{ above, actions }}>
        {total === 0 && (
          <EmptyState
            icon={Inbox}
            title={
              filter.form || filter.stage || filter.search ? "Nothing matches" : "Nothing has been sent yet"
            }
          >
            What visitors send through your forms is listed here.
          </EmptyState>
        )}
        <ul aria-label="Submissions" className={rows.list}>
          {items.map(({ id, formTitle, answers, sentAt, stage, error }) => (
            <LinkRow
              key={id}
              href={submissionPath(id)}
              title={gistOf(answers)}
              detail={
                <>
                  {formTitle} · <TimeAgo date={sentAt} />
                </>
              }
            >
              {stage && <Tag>{stage.label}</Tag>}
              {error && <Tag isWarning>An action failed</Tag>}
            </LinkRow>
          ))}
        </ul>
      </Screen>
    </AuthorScreen>
  );
}

function gistOf(answers: StoredSubmission["answers"]): string {
  return (
    shorten(
      answers
        .filter(({ kind }) => kind !== "consent")
        .map(textOfAnswer)
        .filter(Boolean)
        .slice(0, 3)
        .join(" · "),
    ) || "No answers"
  );
}

export async function submissionScreen(caller: AuthorCaller, id: string): Promise<ReactNode> {
  const submission = await readSubmission(caller, { id });
  const { formTitle, page, stage, sentAt, answers, files } = submission;
  return (
    <AuthorScreen caller={caller} current={SUBMISSIONS_PATH}>
      <Screen title={formTitle} actions={<DeleteSubmissions which={{ id }} total={1} />}>
        <div className={rows.lead}>
          <p>
            Sent on <LocalTime date={sentAt} />, from {decodeURIComponent(isReadablePath(page) ? page : "")}
            {stage && (
              <>
                {" "}
                <Tag>{stage.label}</Tag>
              </>
            )}
          </p>
          <ActionsNotice submission={submission} model={caller.model} />
        </div>
        <dl className={styles.answers}>
          {answers.map((answer) => {
            const file = files.find(({ question }) => question === answer.id);
            const text = textOfAnswer(answer);
            return (
              <div key={answer.id}>
                <dt dir="auto">{answer.label}</dt>
                <dd dir="auto" data-empty={!text || undefined}>
                  {file ? (
                    <a download href={`${caller.root.basePath}${ATTACHMENTS_PATH}/${file.id}`}>
                      {text} ({describeSize(file.size)})
                    </a>
                  ) : (
                    text || "Not answered"
                  )}
                </dd>
              </div>
            );
          })}
        </dl>
      </Screen>
    </AuthorScreen>
  );
}
