import { useState, type ReactNode } from "react";
import { ask } from "#components/ui/ask";
import { Checkbox } from "#components/ui/checkbox";
import { FormDialog } from "#components/ui/dialog";
import type { Usage } from "#lib/content/usage";
import { settle } from "#lib/operations/outcome";
import type { UnpublishedTarget } from "#lib/publishing/unpublished-targets";
import { findUnpublishedTargetsAction, listUsersAction, previewDeletionAction } from "../actions/content";
import { report } from "../actions/report";
import type { ShownStage } from "../shell/shell-context";
import { StageSelect } from "../stages/choose-stage";
import styles from "./commands.module.css";
import type { Subject } from "./subject";
import { UserList } from "./user-list";

function usersIn(usage: Usage, words: string): ReactNode {
  return (
    usage.total > 0 && (
      <>
        <p>{words}</p>
        <UserList usage={usage} label={words} />
      </>
    )
  );
}

/** Says what a deletion would do to other entries, and asks whether to go on. */
export async function confirmDeletion({ ids, name }: Subject, explanation: string): Promise<boolean> {
  const preview = await settle(previewDeletionAction({ ids }));
  if (!preview.ok) return report(preview) ?? false;
  const { blocking, cascaded, cleared } = preview.value;
  const isRefused = blocking.total > 0 && ids.length === 1;
  const answer = await ask<true>((done) =>
    isRefused ? (
      <FormDialog title={`${name} can’t be deleted yet`} onClose={done}>
        <p>It is still in use. Remove it from these first, and publish those that are published:</p>
        <UserList usage={blocking} label="Used by" marksStage />
      </FormDialog>
    ) : (
      <FormDialog
        title={`Delete ${name}?`}
        submitLabel="Delete"
        isDangerous
        onClose={done}
        onSubmit={() => done(true)}
      >
        <p>{explanation}</p>
        {usersIn(cascaded, "These are deleted too:")}
        {usersIn(cleared, "These lose their link, also where they are published:")}
        {usersIn(blocking, "Whatever these still use is not deleted:")}
      </FormDialog>
    ),
  );
  return answer ?? false;
}

/** Warns of the published entries whose links would stop showing, and asks back to which stage they are to go. */
export async function confirmUnpublishing(
  { ids, name }: Subject,
  hasPagesBelow: boolean,
  stages: readonly ShownStage[],
  first = stages[0] as ShownStage,
): Promise<ShownStage | undefined> {
  const usage = await settle(listUsersAction({ ids, liveOnly: true }));
  if (!usage.ok) return report(usage);
  const what = hasPagesBelow ? "this page and any pages below it" : ids.length > 1 ? "them" : "it";
  return ask<ShownStage>((done) => (
    <UnpublishDialog {...{ name, stages, first }} onDone={done}>
      <p>Visitors stop seeing {what}. Drafts stay, and can be published again.</p>
      {usersIn(usage.value, "These published entries use it, and will be shown without it:")}
    </UnpublishDialog>
  ));
}

function UnpublishDialog({
  name,
  stages,
  first,
  onDone,
  children,
}: {
  name: string;
  stages: readonly ShownStage[];
  first: ShownStage;
  onDone(stage?: ShownStage): void;
  children: ReactNode;
}): ReactNode {
  const [stage, setStage] = useState(first);
  return (
    <FormDialog
      title={`Unpublish ${name}?`}
      submitLabel="Unpublish"
      isDangerous
      onClose={onDone}
      onSubmit={() => onDone(stage)}
    >
      <StageSelect deed="unpublish" stages={stages} value={stage} onChange={setStage} />
      {children}
    </FormDialog>
  );
}

/** The unpublished targets that the author wants to publish too. Undefined means not to publish at all. */
export async function chooseTargets(
  { ids, name }: Subject,
  stage: ShownStage,
  subtree = false,
): Promise<string[] | undefined> {
  const found = await settle(findUnpublishedTargetsAction({ ids, subtree, stage: stage.key }));
  if (!found.ok) return report(found);
  if (found.value.length === 0) return [];
  return ask<string[]>((done) => <TargetsDialog name={name} targets={found.value} onDone={done} />);
}

function TargetsDialog({
  name,
  targets,
  onDone,
}: {
  name: string;
  targets: UnpublishedTarget[];
  onDone(ids?: string[]): void;
}): ReactNode {
  const [chosen, setChosen] = useState(() => targets.map(({ id }) => id));
  return (
    <FormDialog
      title={`Publish ${name}`}
      submitLabel="Publish"
      onClose={onDone}
      onSubmit={() => onDone(chosen)}
    >
      <p>
        These are linked or needed, and are not published. Visitors won’t see a link to one that you leave
        out.
      </p>
      <ul aria-label="Publish too" className={styles.list}>
        {targets.map(({ id, title, typeLabel }) => (
          <li key={id}>
            <Checkbox
              isSelected={chosen.includes(id)}
              onChange={(isOn) => setChosen(isOn ? [...chosen, id] : chosen.filter((other) => other !== id))}
            >
              {title} <small>{typeLabel}</small>
            </Checkbox>
          </li>
        ))}
      </ul>
    </FormDialog>
  );
}
