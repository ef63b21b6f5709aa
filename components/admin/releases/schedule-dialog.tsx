import { getLocalTimeZone, parseAbsolute } from "@internationalized/date";
import { type ReactNode, useState } from "react";
import { ask } from "#components/ui/ask";
import { FormDialog } from "#components/ui/dialog";
import { MomentInput } from "#components/ui/moment-input";
import { Notice } from "#components/ui/notice";
import { Segmented } from "#components/ui/segmented";
import { Select } from "#components/ui/select";
import type { Failure } from "#lib/operations/outcome";
import { readClock } from "#lib/plans/clock";
import { describeInstant } from "#lib/plans/describe-instant";
import type { PlanSummary } from "#lib/plans/list-plans";
import type { Timing } from "#lib/plans/schedule";
import { type ShownStage, useShell } from "../shell/shell-context";
import { StageSelect } from "../stages/choose-stage";
import { type OfferedAction, PLAN_ACTIONS } from "./plan-actions";
import { ZonePicker } from "./zone-picker";

const VERSIONS = [
  {
    value: "pinned",
    label: "The draft as it is now",
    description: "Later changes wait for another publish.",
  },
  { value: "newest", label: "Whatever is newest then", description: "Later changes go out too." },
];

interface Props {
  title: string;
  /** The plan whose time is being changed. Without one, the dialog also asks what to do. */
  plan?: PlanSummary;
  onSubmit(timing: Timing, action: OfferedAction, stage: ShownStage): Promise<Failure | void> | void;
  onClose(): void;
}

export function ScheduleDialog({ title, plan, onSubmit, onClose }: Props): ReactNode {
  const { stages } = useShell();
  const [action, setAction] = useState<OfferedAction>(plan?.action === "unpublish" ? "unpublish" : "publish");
  const [chosen, setChosen] = useState<Partial<Record<OfferedAction, ShownStage>>>({});
  const stage = chosen[action] ?? (stages.at(action === "publish" ? -1 : 0) as ShownStage);
  const [timeZone, setTimeZone] = useState(plan?.timeZone ?? getLocalTimeZone());
  const [clock, setClock] = useState(
    plan?.at ? parseAbsolute(plan.at.toISOString(), timeZone).toString().slice(0, 16) : null,
  );
  const [picked, setPicked] = useState(plan?.at?.toISOString() ?? null);
  const [newest, setNewest] = useState(plan?.at ? !plan.isPinned : false);
  const [error, setError] = useState<string>();
  const reading = clock && /^\d{4}-/.test(clock) ? readClock(clock, timeZone) : undefined;
  const at = reading?.instants.find((instant) => instant.toISOString() === picked) ?? reading?.instants[0];

  function submit(): ReturnType<Props["onSubmit"]> {
    if (!at) return setError("Enter a date and a time.");
    return at > new Date()
      ? onSubmit({ at, timeZone, newest }, action, stage)
      : setError("This time has passed. Choose a later one.");
  }

  return (
    <FormDialog title={`Schedule “${title}”`} submitLabel="Schedule" onSubmit={submit} onClose={onClose}>
      {!plan && <Segmented label="What to do" choices={PLAN_ACTIONS} value={action} onChange={setAction} />}
      {!plan && (
        <StageSelect
          deed={action}
          stages={stages}
          value={stage}
          onChange={(one) => setChosen({ ...chosen, [action]: one })}
        />
      )}
      <MomentInput
        type="datetime-local"
        label="Date and time"
        max="9999-12-29T23:59"
        help={at && describeInstant(at, timeZone)}
        error={error}
        value={clock}
        onChange={(typed) => (setClock(typed), setError(undefined))}
        onBlur={() => undefined}
      />
      <ZonePicker value={timeZone} onChange={setTimeZone} />
      {at && reading?.kind === "skipped" && (
        <Notice tone="warning">
          Clocks skip {clock?.slice(11)} on that day, when they go forward. It will happen on{" "}
          {describeInstant(at, timeZone)}.
        </Notice>
      )}
      {at && reading?.kind === "repeated" && (
        <>
          <Notice tone="warning">Clocks show {clock?.slice(11)} twice on that day, when they go back.</Notice>
          <Select
            label="Which of the two"
            choices={reading.instants.map((instant, index) => ({
              value: instant.toISOString(),
              label: index === 0 ? "The first" : "The second",
              description: describeInstant(instant, timeZone),
            }))}
            value={at.toISOString()}
            onChange={setPicked}
          />
        </>
      )}
      {plan?.action === "delete" ? (
        <p>It goes to the trash then.</p>
      ) : action === "publish" ? (
        <Select
          label="What to publish"
          choices={VERSIONS}
          value={newest ? "newest" : "pinned"}
          onChange={(value) => setNewest(value === "newest")}
        />
      ) : (
        <p>Visitors stop seeing it then, with any pages below it. Drafts stay.</p>
      )}
    </FormDialog>
  );
}

export function askForSchedule(
  title: string,
): Promise<(Timing & { action: OfferedAction; stage: ShownStage }) | undefined> {
  return ask((done) => (
    <ScheduleDialog
      title={title}
      onSubmit={(timing, action, stage) => done({ ...timing, action, stage })}
      onClose={done}
    />
  ));
}
