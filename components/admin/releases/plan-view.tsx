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
import { toast } from "#components/ui/toast";
import { type Outcome, settle } from "#lib/operations/outcome";
import type { PlanDetail, PlanItem } from "#lib/plans/list-plans";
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
import { count } from "../shell/count";
import { LinkRow } from "../shell/link-row";
import { entryPath, RELEASES_PATH } from "../shell/paths";
import rows from "../shell/rows.module.css";
import { Screen } from "../shell/screen";
import { type ShownStage, useShell } from "../shell/shell-context";
import { StageSelect } from "../stages/choose-stage";
import { askForName } from "./buttons";
import { describeTiming } from "./describe";
import { PLAN_ACTIONS } from "./plan-actions";
import { ScheduleDialog } from "./schedule-dialog";

/** A named release or a schedule that is still to come. */
export function PlanView({ plan, previewUrl }: { plan: PlanDetail; previewUrl: string }): ReactNode {
  const router = useRouter();
  const [isPending, startTransition] = useTransition();
  const { stages } = useShell();
  const { id, name, title, state, items, missing } = plan;

  async function change(request: Promise<Outcome<unknown>>, message?: string): Promise<void> {
    const outcome = await settle(request);
    if (!outcome.ok) reportProblem(outcome, router.push);
    else if (message) toast(message);
    router.refresh();
  }
  const add = (ids: string[]): Promise<void> => change(addToPlanAction({ id, ids }));

  const schedule = (): Promise<unknown> =>
    ask((done) => (
      <ScheduleDialog
        {...{ title, plan }}
        onClose={done}
        onSubmit={(timing) => change(schedulePlanAction({ id, ...timing })).then(() => done())}
      />
    ));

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
        run: () => change(unschedulePlanAction({ id })),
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
        onPress={() => startTransition(() => change(publishPlanAction({ id }), `Released “${title}”.`))}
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
          onPress={() => change(removeFromPlanAction({ id, ids: [item.id] }))}
        />
      )}
    </LinkRow>
  );

  return (
    <Screen title={title} actions={actions}>
      <div className={rows.lead}>
        <Notice tone={state === "failed" ? "danger" : "info"}>{describeTiming(plan)}</Notice>
        {missing.length > 0 && (
          <Notice
            tone="warning"
            action={
              <Button size="small" onPress={() => add(missing.map((target) => target.id))}>
                Add them
              </Button>
            }
          >
            It needs {count(missing.length, "entry that is", "entries that are")} not published:{" "}
            {missing.map((target) => target.title).join(", ")}.
          </Notice>
        )}
        {items.some(({ action }) => action === "publish") && (
          <div className={rows.choice}>
            <StageSelect
              deed="publish"
              stages={stages}
              value={stages.find((one) => one.name === plan.stage) ?? (stages.at(-1) as ShownStage)}
              onChange={({ key }) => change(aimPlanAction({ id, stage: key }))}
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
