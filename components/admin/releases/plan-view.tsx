"use client";

import { CalendarClock, CalendarOff, Ellipsis, Eye, Layers, Pencil, Plus, Trash2, X } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useState, useTransition } from "react";
import { DialogTrigger } from "react-aria-components";
import { ask } from "#components/ui/ask";
import { Button, IconButton } from "#components/ui/button";
import { buttonLook } from "#components/ui/button-look";
import { FormDialog } from "#components/ui/dialog";
import { EmptyState } from "#components/ui/empty-state";
import { ActionMenu } from "#components/ui/menu";
import { Notice } from "#components/ui/notice";
import { SearchList } from "#components/ui/search-list";
import { useAnswer } from "#components/ui/services";
import { cutTo, useLimit } from "#components/ui/show-more";
import { StatusBadge } from "#components/ui/status-badge";
import { afterConflict } from "#lib/editing/form-base";
import type { Confirming } from "#lib/impact/confirm";
import { type Failure, type Outcome, settle } from "#lib/operations/outcome";
import type { PlanDetail, PlanItem } from "#lib/plans/list-plans";
import type { Timing, TimingBase } from "#lib/plans/schedule";
import { searchEntriesAction } from "../actions/content";
import {
  addToPlanAction,
  aimPlanAction,
  publishPlanAction,
  removeFromPlanAction,
  removePlanAction,
  schedulePlanAction,
  unschedulePlanAction,
} from "../actions/releases";
import { reportProblem } from "../actions/report";
import { type Change, type Choice, confirmChange } from "../impact/confirm-change";
import { missingIn } from "../impact/missing-list";
import { count } from "../shell/count";
import { LinkRow } from "../shell/link-row";
import { entryPath, RELEASES_PATH } from "../shell/paths";
import rows from "../shell/rows.module.css";
import { Screen } from "../shell/screen";
import { type ShownStage, useShell } from "../shell/shell-context";
import { useReleaseToast } from "../shell/use-release-toast";
import { StageSelect } from "../stages/choose-stage";
import { askForName } from "./buttons";
import { describeTiming } from "./describe";
import { PLAN_ACTIONS } from "./plan-actions";
import { PlanImpact } from "./plan-impact";
import { ScheduleDialog } from "./schedule-dialog";

/** A named release or a schedule that is still to come. */
export function PlanView({ plan, previewUrl }: { plan: PlanDetail; previewUrl: string }): ReactNode {
  const router = useRouter();
  const [isPending, startTransition] = useTransition();
  const { stages } = useShell();
  const toastRelease = useReleaseToast();
  const { id, name, title, state, items, impact, refusal } = plan;
  const addable = (impact ? missingIn(impact) : []).flatMap((entry) => (!entry.obstacle && entry.id) || []);

  function conclude(outcome: Outcome<unknown> | undefined): void {
    if (outcome?.ok === false) reportProblem(outcome, router.push);
    router.refresh();
  }

  /** A release that is scheduled goes out unattended, so a change to it may need confirmation. */
  const edit = (send: Change<unknown>["send"], takesAlong = false): Promise<void> =>
    confirmChange({
      title: `Change “${title}”`,
      submitLabel: "Change",
      explanation: "It is scheduled. This is what it will do, as things stand now.",
      takesAlong,
      send,
    }).then(conclude);
  const add = (ids: string[]): Promise<void> =>
    edit((request) => addToPlanAction({ ...request, id, ids }), true);

  async function release(): Promise<void> {
    const outcome = await confirmChange({
      title: `Release “${title}”`,
      submitLabel: "Release now",
      takesAlong: true,
      // The screen shows a scheduled release after the schedules before it, and now it would come first.
      shown: state === "scheduled" ? null : impact,
      isAlwaysAsked: state === "scheduled",
      send: (request) => publishPlanAction({ ...request, id }),
    });
    if (outcome?.ok) toastRelease(`Released “${title}”.`);
    conclude(outcome);
  }

  async function schedule(): Promise<void> {
    const { at, timeZone, isPinned } = plan;
    let base: TimingBase = { at: at?.toISOString() ?? null, timeZone, newest: at !== null && !isPinned };
    const send = (
      timing: Timing,
      request: Confirming & Partial<Choice>,
    ): ReturnType<typeof schedulePlanAction> => schedulePlanAction({ ...request, ...timing, id, base });
    const timing = await ask<Timing>((done) => {
      // It is only tried here, so that a refusal leaves what was typed in the dialog.
      async function check(wanted: Timing): Promise<Failure | void> {
        const outcome = await settle(send(wanted, { dryRun: true }));
        if (outcome.ok) return done(wanted);
        base = afterConflict(base, outcome.problems);
        return outcome;
      }
      return <ScheduleDialog title={title} plan={plan} onClose={done} onSubmit={check} />;
    });
    if (!timing) return router.refresh();
    const outcome = await confirmChange({
      title: `Schedule “${title}”`,
      submitLabel: "Schedule",
      explanation: "This is what it will do, as things stand now.",
      takesAlong: true,
      shown: state === "scheduled" ? null : impact,
      send: (request) => send(timing, request),
    });
    conclude(outcome);
  }

  const remove = (): Promise<unknown> =>
    ask((done) => (
      <FormDialog
        title={name ? `Delete the release “${name}”?` : "Cancel the schedule?"}
        submitLabel={name ? "Delete" : "Cancel the schedule"}
        closeLabel="Keep it"
        isDangerous
        onClose={done}
        onSubmit={async () => {
          const outcome = await settle(removePlanAction({ id }));
          if (!outcome.ok) return outcome;
          done();
          router.push(RELEASES_PATH);
        }}
      >
        <p>Nothing in it is published or unpublished. The drafts stay as they are.</p>
      </FormDialog>
    ));

  const menu = [
    name !== null && {
      label: "Rename…",
      icon: Pencil,
      run: () => askForName(plan).then(() => router.refresh()),
    },
    name !== null &&
      state !== "open" && {
        label: "Take off the schedule",
        icon: CalendarOff,
        run: () => settle(unschedulePlanAction({ id })).then(conclude),
      },
    { label: name ? "Delete…" : "Cancel the schedule…", icon: Trash2, isDangerous: true, run: remove },
  ];
  const actions = (
    <>
      <a href={previewUrl} target="_blank" className={buttonLook()}>
        <Eye /> Preview the site
      </a>
      <Button isDisabled={items.length === 0} onPress={schedule}>
        <CalendarClock /> {state === "open" ? "Schedule…" : "Reschedule…"}
      </Button>
      <Button
        variant="primary"
        isDisabled={items.length === 0}
        isPending={isPending}
        onPress={() => startTransition(release)}
      >
        Release now
      </Button>
      <ActionMenu groups={[menu]}>
        <IconButton icon={Ellipsis} label="More actions" />
      </ActionMenu>
    </>
  );

  const rowOf = (item: PlanItem): ReactNode => (
    <LinkRow
      key={item.id}
      href={item.isDeleted ? undefined : entryPath(item.id)}
      title={item.title}
      detail={[
        { ...PLAN_ACTIONS, delete: "Delete" }[item.action],
        item.detail,
        item.isDeleted && "In the trash",
        item.isBehind && "Its draft has changed since it was scheduled",
      ]
        .filter(Boolean)
        .join(" · ")}
    >
      {item.isBehind && !item.isDeleted && (
        <Button size="small" onPress={() => add([item.id])}>
          Take the newest
        </Button>
      )}
      <StatusBadge status={item.status} />
      {item.id !== plan.subject && (
        <IconButton
          icon={X}
          label={`Take out ${item.title}`}
          onPress={() => edit((request) => removeFromPlanAction({ ...request, id, ids: [item.id] }))}
        />
      )}
    </LinkRow>
  );

  return (
    <Screen title={title} actions={actions}>
      <div className={rows.lead}>
        <Notice tone={state === "failed" ? "danger" : "info"}>{describeTiming(plan)}</Notice>
        {refusal && <Notice tone="danger">As things stand, it would be refused. {refusal}</Notice>}
        {addable.length > 0 && (
          <Notice
            tone="warning"
            action={
              <Button size="small" onPress={() => add(addable)}>
                {addable.length === 1 ? "Add it" : "Add them"}
              </Button>
            }
          >
            It needs {count(addable.length, "entry that is", "entries that are")} not published.
          </Notice>
        )}
        {(name !== null || items.some(({ action }) => action === "publish")) && (
          <div className={rows.choice}>
            <StageSelect
              deed="publish"
              label="Release to"
              stages={stages}
              value={stages.find((one) => one.name === plan.stage) ?? (stages.at(-1) as ShownStage)}
              onChange={({ key }) =>
                edit((request) => aimPlanAction({ ...request, id, stage: key, base: { stage: plan.stage } }))
              }
            />
          </div>
        )}
        <div>
          <EntryAdder onPick={(entry) => add([entry])} />
        </div>
      </div>
      {items.length === 0 && (
        <EmptyState icon={Layers} title="Nothing in it yet">
          Gather pages, entries and assets here, and they go live together.
        </EmptyState>
      )}
      <ul aria-label="In this release" className={rows.list}>
        {items.map(rowOf)}
      </ul>
      {impact && <PlanImpact id={id} impact={impact} />}
    </Screen>
  );
}

const LISTED = 20;

function EntryAdder({ onPick }: { onPick(id: string): void }): ReactNode {
  const [text, setText] = useState<string>();
  const limit = useLimit(text, LISTED);
  const { outcome, isStale } = useAnswer(
    text === undefined ? undefined : { text, limit: limit.limit + 1 },
    searchEntriesAction,
  );
  const { shown, onShowMore } = cutTo(outcome?.ok ? outcome.value : [], limit, isStale);
  return (
    <DialogTrigger onOpenChange={(isOpen) => setText(isOpen ? "" : undefined)}>
      <Button>
        <Plus /> Add an entry
      </Button>
      <SearchList
        label="Entries"
        text={text ?? ""}
        items={shown.map(({ id, title, detail, status }) => ({
          id,
          label: title,
          detail,
          after: <StatusBadge status={status} />,
        }))}
        emptyText={!outcome ? "Loading…" : outcome.ok ? "Nothing matches." : outcome.message}
        onShowMore={onShowMore}
        onType={setText}
        onPick={onPick}
      />
    </DialogTrigger>
  );
}
