import { useState, useSyncExternalStore, type ReactNode } from "react";
import { FormDialog } from "#components/ui/dialog";
import { FocusRequestContext, type FocusRequest } from "#components/ui/field-context";
import { createSignal } from "#components/ui/signal";
import { changeField, findField } from "#lib/editing/field-at";
import { PendingInput } from "#lib/editing/pending-input";
import type { Values } from "#lib/fields/contract";
import type { FieldGroup } from "#lib/fields/groups";
import { defaultsOf } from "#lib/fields/nested/model";
import type { Failure } from "#lib/operations/outcome";
import type { Problem } from "#lib/operations/refusal";
import { FieldsForm } from "../fields/fields-form";
import { LoadingFields } from "../fields/loading-fields";
import { fieldsFrom } from "../fields/registry";
import type { ActionInfo } from "./action-info";

interface Props {
  action: ActionInfo;
  name: string | undefined;
  submit(values: Values): Promise<Failure | undefined>;
  onDone(values?: Values): void;
}

export function ActionDialog({ action, name, submit, onDone }: Props): ReactNode {
  const { label, description, confirm, isDangerous } = action;
  const fields = fieldsFrom(action.fields);
  // An upload that ends reads and changes the values of that moment, not those of a render.
  const [current] = useState(() => createSignal(defaultsOf(fields)));
  const values = useSyncExternalStore(current.subscribe, current.get, current.get);
  const [pending] = useState(() => {
    const group = (): FieldGroup => ({ path: [], labels: [], fields, values: current.get() });
    return new PendingInput({
      find: (path) => findField(group(), path),
      change: (path, update) => current.set(changeField(group(), path, update)),
    });
  });
  const [problems, setProblems] = useState<readonly Problem[]>([]);
  const [focus, setFocus] = useState<FocusRequest | undefined>(() => focusAt(Object.keys(fields)[0] ?? ""));

  function focusAt(path: string): FocusRequest {
    return { path, onDone: () => setFocus(undefined) };
  }

  async function send(): Promise<Failure | undefined> {
    const sent = current.get();
    const failure = await submit(sent);
    if (!failure) return void onDone(sent);
    const own = failure.problems.filter(({ entry, path }) => !entry && String(path[0]) in fields);
    if (!own[0]) return { ...failure, problems: [] };
    setProblems(own);
    setFocus(focusAt(own[0].path.join(".")));
  }

  function change(field: string, value: unknown): void {
    current.set({ ...current.get(), [field]: value });
    setProblems(problems.filter(({ path }) => path[0] !== field));
  }

  return (
    <FormDialog
      title={name ? `${label}: ${name}` : label}
      submitLabel={label}
      isDangerous={isDangerous}
      input={{ pending, goTo: (path) => setFocus(focusAt(path.join("."))) }}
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
