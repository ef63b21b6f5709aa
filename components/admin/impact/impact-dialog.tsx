import { type ReactNode, useRef, useState } from "react";
import { ask } from "#components/ui/ask";
import { FormDialog } from "#components/ui/dialog";
import { Notice } from "#components/ui/notice";
import type { Made } from "#lib/impact/confirm";
import type { Impact, MissingEntry } from "#lib/impact/impact";
import { type Failure, type Outcome, settle } from "#lib/operations/outcome";
import { StageSelect } from "../stages/choose-stage";
import type { Change, Choice, Preview } from "./confirm-change";
import styles from "./impact.module.css";
import { ImpactView, LeftOutList } from "./impact-view";
import { MissingList, missingIn } from "./missing-list";

interface State {
  readonly choice: Choice;
  /** The last impact that the server gave. */
  readonly preview: Preview;
  /** Why it gave none for the current choice. */
  readonly failure?: Failure | undefined;
}

/** Shows what a change would do, and makes it once the author has confirmed exactly that. */
export async function askAboutImpact<Result>(
  change: Change<Result>,
  choice: Choice,
  preview: Preview,
): Promise<Outcome<Made<Result>> | undefined> {
  const offered = change.takesAlong ? missingIn(preview.impact).filter(({ obstacle }) => !obstacle) : [];
  const alongside = offered.flatMap(({ id }) => id ?? []);
  const first = { choice, preview };
  const start =
    alongside.length > 0 ? await previewOf(change, first, { ...choice, alongside }, false) : first;
  return ask<Outcome<Made<Result>>>((done) => (
    <ImpactDialog change={change} offered={offered} start={start} onDone={done} />
  ));
}

async function previewOf<Result>(
  change: Change<Result>,
  { preview }: State,
  choice: Choice,
  listsAll: boolean,
): Promise<State> {
  const outcome = await settle(change.send({ ...choice, dryRun: true, listsAll }));
  if (!outcome.ok) return { choice, preview, failure: outcome };
  return { choice, preview: outcome.value.isDone ? preview : outcome.value };
}

interface Props<Result> {
  change: Change<Result>;
  /** The missing entries that the author can tick. */
  offered: readonly MissingEntry[];
  start: State;
  onDone(outcome?: Outcome<Made<Result>>): void;
}

function ImpactDialog<Result>({ change, offered, start, onDone }: Props<Result>): ReactNode {
  const { title, submitLabel, explanation, isDangerous, takesAlong, backTo } = change;
  const [state, setState] = useState(start);
  const [isLoading, setLoading] = useState(false);
  const [listsAll, setListsAll] = useState(false);
  /** What the author had confirmed, when the server found something else. */
  const [outdated, setOutdated] = useState<Impact>();
  const lastAsked = useRef(0);
  const isSending = useRef(false);
  const { choice, preview, failure } = state;
  const { impact, leftOut = [] } = preview;

  async function choose(next: Choice, all = listsAll): Promise<void> {
    const asked = ++lastAsked.current;
    setState({ ...state, choice: next });
    setListsAll(all);
    setLoading(true);
    const answered = await previewOf(change, state, next, all);
    if (asked !== lastAsked.current) return;
    setState(answered);
    setLoading(false);
  }

  async function submit(): Promise<void> {
    isSending.current = true;
    const outcome = await settle(change.send({ ...choice, confirmed: impact.fingerprint, listsAll }));
    isSending.current = false;
    if (!outcome.ok) return onDone(outcome);
    if (outcome.value.isDone) return onDone({ ok: true, value: outcome.value });
    setOutdated(impact);
    setState({ choice, preview: outcome.value });
  }

  const obstacle = failure?.message ?? impact.refusal;
  const isAllRefused = leftOut.length > 0 && impact.stages.length + impact.drafts.deleted.total === 0;
  const isStuck = Boolean(obstacle) || isAllRefused;
  const canBeMended = offered.length > 0 || backTo !== undefined;
  return (
    <FormDialog
      title={title}
      submitLabel={isStuck && !canBeMended ? undefined : submitLabel}
      isSubmitDisabled={isLoading || isStuck}
      isDangerous={isDangerous}
      onClose={() => isSending.current || onDone()}
      onSubmit={submit}
    >
      {(outdated || change.hasChanged) && (
        <Notice tone="warning">
          Something has changed since you looked, so this has not been done. Check it again.
        </Notice>
      )}
      {backTo && (
        <StageSelect
          deed="unpublish"
          stages={backTo.stages}
          value={backTo.stages.find(({ key }) => key === choice.stage) ?? backTo.first}
          onChange={({ key }) => choose({ ...choice, stage: key })}
        />
      )}
      {explanation && <p>{explanation}</p>}
      <MissingList
        impact={impact}
        offered={offered}
        chosen={choice.alongside}
        onChoose={takesAlong ? (alongside) => choose({ ...choice, alongside }) : undefined}
      />
      {obstacle && <Notice tone="danger">{obstacle}</Notice>}
      {!failure && (
        <div aria-busy={isLoading} className={styles.impact}>
          <LeftOutList entries={leftOut} />
          <ImpactView
            key={outdated?.fingerprint}
            impact={impact}
            earlier={outdated}
            ticked={offered.length > 0 && !outdated ? choice.alongside : undefined}
            onListAll={() => choose(choice, true)}
          />
        </div>
      )}
    </FormDialog>
  );
}
