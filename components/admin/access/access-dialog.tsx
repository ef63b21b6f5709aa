import { type ReactNode, useState } from "react";
import { ask } from "#components/ui/ask";
import { CheckboxGroup } from "#components/ui/checkbox-group";
import { FormDialog } from "#components/ui/dialog";
import { FieldGroup } from "#components/ui/field-frame";
import { Notice } from "#components/ui/notice";
import { Switch } from "#components/ui/switch";
import { toast } from "#components/ui/toast";
import type { Access, Limits, Party } from "#lib/access/restrict";
import { createFormBase } from "#lib/editing/form-base";
import { type Failure, settle } from "#lib/operations/outcome";
import { readAccessAction, restrictAction } from "../actions/access";
import { report } from "../actions/report";
import { accessChanges } from "./access-changes";
import styles from "./access.module.css";

interface Entry {
  readonly id: string;
  readonly title: string;
}

export async function editAccess(entry: Entry): Promise<void> {
  const outcome = await settle(readAccessAction({ id: entry.id }));
  if (!outcome.ok) return report(outcome);
  await ask((done) => <AccessDialog entry={entry} access={outcome.value} onClose={done} />);
}

function AccessDialog({
  entry,
  access,
  onClose,
}: {
  entry: Entry;
  access: Access;
  onClose(): void;
}): ReactNode {
  const [limits, setLimits] = useState(access.own);
  const [form] = useState(() => createFormBase(access.own));

  async function save(): Promise<Failure | void> {
    const outcome = await form.send(limits, (base) => restrictAction({ ...limits, id: entry.id, base }));
    if (!outcome.ok) return outcome;
    accessChanges.set(accessChanges.get() + 1);
    toast(`Changed the access to “${entry.title}”.`);
    onClose();
  }

  function limit(
    name: Exclude<keyof Limits, "isSubtree">,
    label: string,
    choices: readonly Party[],
    withNone: string,
  ): ReactNode {
    const chosen = limits[name];
    const set = (ids: string[] | null): void => setLimits({ ...limits, [name]: ids });
    return (
      <>
        <Switch label={label} isSelected={chosen !== null} onChange={(isOn) => set(isOn ? [] : null)} />
        {chosen && (
          <div className={styles.parties}>
            <CheckboxGroup aria-label={label} choices={choices} value={chosen} onChange={set} />
            {chosen.length === 0 && <p>With none ticked, {withNone}.</p>}
          </div>
        )}
      </>
    );
  }

  return (
    <FormDialog title={`Access to “${entry.title}”`} submitLabel="Save" onSubmit={save} onClose={onClose}>
      <p>This holds at once, without publishing, and for its translations too.</p>
      {access.inherited.length > 0 && (
        <Notice tone="info">
          <strong>These limits from above hold as well</strong>
          {access.inherited.map((text) => (
            <p key={text}>{text}</p>
          ))}
        </Notice>
      )}
      {access.isPage && (
        <Switch
          label="Include the pages below"
          isSelected={limits.isSubtree}
          onChange={(isSubtree) => setLimits({ ...limits, isSubtree })}
        />
      )}
      <FieldGroup label="On the site">
        {limit("visitors", "Only for some who are signed in", access.audiences, "no visitor gets it")}
      </FieldGroup>
      <FieldGroup label="In the admin">
        {limit("readers", "Only some roles see it", access.authorRoles, "only administrators see it")}
        {limit("writers", "Only some roles change it", access.authorRoles, "only administrators change it")}
      </FieldGroup>
    </FormDialog>
  );
}
