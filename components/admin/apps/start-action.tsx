import { ask } from "#components/ui/ask";
import { loadPart } from "#components/ui/load-part";
import { toast } from "#components/ui/toast";
import type { Values } from "#lib/fields/contract";
import { settle, type Failure } from "#lib/operations/outcome";
import { checkActionFormAction, runActionAction } from "../actions/apps";
import { report } from "../actions/report";
import type { Handled, Subject } from "../commands/subject";
import { UploadsInto } from "../fields/uploads-into";
import type { ActionInfo } from "./action-info";

const asksFirst = ({ confirm, fields }: ActionInfo): boolean =>
  confirm !== undefined || Object.keys(fields).length > 0;

export const menuLabelOf = (action: ActionInfo): string => action.label + (asksFirst(action) ? "…" : "");

/** Asks an action's question, then runs it: once, or for each entry of the subject. */
export async function startAction(action: ActionInfo, subject?: Subject): Promise<Handled> {
  const { key, label } = action;
  const isBulk = subject !== undefined && subject.ids.length > 1;

  async function submit(values: Values): Promise<Failure | undefined> {
    const input = { action: key, values };
    const outcome = await settle(
      isBulk ? checkActionFormAction(input) : runActionAction({ ...input, id: subject?.ids[0] }),
    );
    if (!outcome.ok) return outcome;
    if (!isBulk) toast(outcome.value ?? `${label}: done.`);
  }

  async function askFirst(): Promise<Values | undefined> {
    const part = await loadPart(import("./action-dialog"));
    return (
      part &&
      ask<Values>((done) => (
        <UploadsInto entry={isBulk ? undefined : subject?.ids[0]}>
          <part.ActionDialog action={action} name={subject?.name} submit={submit} onDone={done} />
        </UploadsInto>
      ))
    );
  }

  const values = asksFirst(action)
    ? await askFirst()
    : await submit({}).then((failure) => (failure ? report(failure) : {}));
  if (!values) return [];
  if (!isBulk) return subject?.ids ?? [];
  const bulk = await loadPart(import("../commands/bulk"));
  return bulk ? bulk.runInBulk(label, { action: key, values }, subject.ids) : [];
}
