import { useState, type ReactNode } from "react";
import { ask } from "#components/ui/ask";
import { FormDialog } from "#components/ui/dialog";
import { FocusRequestContext, type FocusRequest } from "#components/ui/field-context";
import { toast } from "#components/ui/toast";
import type { Values } from "#lib/fields/contract";
import { defaultsOf } from "#lib/fields/nested/model";
import { settle, type Failure } from "#lib/operations/outcome";
import type { Problem } from "#lib/operations/refusal";
import { checkActionFormAction, runActionAction } from "../actions/apps";
import { report } from "../actions/report";
import { runInBulk } from "../commands/bulk";
import type { Subject } from "../commands/questions";
import { FieldsForm, LoadingFields } from "../fields/fields-form";
import { fieldsFrom } from "../fields/registry";
import type { ActionInfo } from "./action-info";

const asksFirst = ({ confirm, fields }: ActionInfo): boolean =>
  confirm !== undefined || Object.keys(fields).length > 0;

export const menuLabelOf = (action: ActionInfo): string => action.label + (asksFirst(action) ? "…" : "");

/** Asks an action's question, then runs it: once, or for each entry of the subject. */
export async function startAction(action: ActionInfo, subject?: Subject): Promise<void> {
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

  const values = asksFirst(action)
    ? await ask<Values>((done) => (
        <ActionDialog action={action} name={subject?.name} submit={submit} onDone={done} />
      ))
    : await submit({}).then((failure) => (failure ? report(failure) : {}));
  if (values && isBulk) await runInBulk(label, { action: key, values }, subject.ids);
}

interface Props {
  action: ActionInfo;
  name: string | undefined;
  submit(values: Values): Promise<Failure | undefined>;
  onDone(values?: Values): void;
}

function ActionDialog({ action, name, submit, onDone }: Props): ReactNode {
  const { label, description, confirm, isDangerous } = action;
  const fields = fieldsFrom(action.fields);
  const [values, setValues] = useState(() => defaultsOf(fields));
  const [problems, setProblems] = useState<readonly Problem[]>([]);
  const [focus, setFocus] = useState<FocusRequest | undefined>(() => focusAt(Object.keys(fields)[0] ?? ""));

  function focusAt(path: string): FocusRequest {
    return { path, onDone: () => setFocus(undefined) };
  }

  async function send(): Promise<Failure | undefined> {
    const failure = await submit(values);
    if (!failure) return void onDone(values);
    const own = failure.problems.filter(({ entry, path }) => !entry && String(path[0]) in fields);
    if (!own[0]) return { ...failure, problems: [] };
    setProblems(own);
    setFocus(focusAt(own[0].path.join(".")));
  }

  function change(field: string, value: unknown): void {
    setValues((old) => ({ ...old, [field]: value }));
    setProblems(problems.filter(({ path }) => path[0] !== field));
  }

  return (
    <FormDialog
      title={name ? `${label}: ${name}` : label}
      submitLabel={label}
      isDangerous={isDangerous}
      onSubmit={send}
      onClose={onDone}
    >
      {(confirm ?? description) && <p>{confirm ?? description}</p>}
      <FocusRequestContext value={focus}>
        <LoadingFields>
          <FieldsForm {...{ fields, values, problems }} path={[]} onChange={change} />
        </LoadingFields>
      </FocusRequestContext>
    </FormDialog>
  );
}
