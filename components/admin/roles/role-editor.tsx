"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { Button } from "#components/ui/button";
import { Checkbox } from "#components/ui/checkbox";
import { confirmDanger } from "#components/ui/confirm";
import { FieldGroup } from "#components/ui/field-frame";
import { useSubmission } from "#components/ui/form";
import { Notice } from "#components/ui/notice";
import { Switch } from "#components/ui/switch";
import { TextInput } from "#components/ui/text-input";
import { toast } from "#components/ui/toast";
import { UNSAVED_CHANGES, useLeaveWarning } from "#components/ui/use-leave-warning";
import type { Catalogue } from "#lib/access/catalogue";
import type { RoleSummary } from "#lib/access/edit-roles";
import { ADMIN_AREA, ADMINISTRATOR, ANONYMOUS, holds, partsOf, withImplied } from "#lib/access/grants";
import { createFormBase } from "#lib/editing/form-base";
import { labelOf } from "#lib/fields/values";
import { removeRoleAction, saveRoleAction } from "../actions/access";
import { ROLES_PATH, withQuery } from "../shell/paths";
import { Screen } from "../shell/screen";
import { MissingGrants } from "./missing-grants";
import styles from "./roles.module.css";

const FORM = "role";

export function RoleEditor({ role, catalogue }: { role: RoleSummary; catalogue: Catalogue }): ReactNode {
  const router = useRouter();
  const { id, area, isCovered } = role;
  const [grants, setGrants] = useState(role.grants);
  const [name, setName] = useState(role.name);
  const [requiresTwoFactor, setTwoFactor] = useState(role.requiresTwoFactor);
  const values = { name, grants, requiresTwoFactor };
  const [saved, setSaved] = useState(values);
  const [form] = useState(() => createFormBase(values));
  const textOf = (one: typeof values): string =>
    JSON.stringify({ ...one, grants: withImplied(area, one.grants) });
  useLeaveWarning(textOf(values) !== textOf(saved) ? UNSAVED_CHANGES : undefined);
  const submission = useSubmission(async () => {
    const outcome = await form.send(values, (base) => saveRoleAction({ id, ...values, base }));
    if (!outcome.ok) return outcome;
    setSaved(values);
    toast(`Saved “${outcome.value.name}”. It holds at once.`);
    router.refresh();
  });

  async function remove(): Promise<void> {
    const question = { title: `Delete “${role.name}”?`, label: "Delete", text: "This can’t be undone." };
    if (await confirmDanger(question, () => removeRoleAction({ id })))
      router.push(withQuery(ROLES_PATH, { area }));
  }

  /** One that follows from the others is ticked, and can't be changed alone. */
  function boxFor(grant: string): Parameters<typeof Checkbox>[0] {
    const [subject, permission] = partsOf(grant);
    const others = grants.filter((other) => other !== grant);
    const follows = holds({ roles: [id], grants: withImplied(area, others) }, permission, subject);
    return {
      isSelected: follows || grants.includes(grant),
      isDisabled: follows || !isCovered,
      onChange: (isSelected) => setGrants(isSelected ? [...others, grant] : others),
    };
  }

  const actions = isCovered && (
    <>
      {!role.isDeclared && <Button onPress={remove}>Delete…</Button>}
      <Button variant="primary" type="submit" form={FORM} isPending={submission.isPending}>
        Save
      </Button>
    </>
  );
  return (
    <Screen title={role.name} actions={actions}>
      <form id={FORM} method="post" noValidate onSubmit={submission.onSubmit} className={styles.form}>
        {submission.notice}
        <Notice tone="info">
          {isCovered ? explain(role) : "This role allows more than yours, so you can’t change it."}
        </Notice>
        <TextInput
          label="Name"
          name="name"
          value={name}
          onChange={setName}
          error={submission.errorAt("name")}
          isReadOnly={!isCovered}
        />
        {id !== ANONYMOUS && (
          <Switch
            label="Require two-factor sign-in"
            name="twoFactor"
            isSelected={requiresTwoFactor}
            onChange={setTwoFactor}
            isDisabled={!isCovered}
          />
        )}
        <table aria-label="Permissions" className={styles.matrix}>
          <thead>
            <tr>
              <th>Type</th>
              {catalogue.verbs.map((verb) => (
                <th key={verb}>{labelOf(verb, {})}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {catalogue.types.map(({ key, label }) => (
              <tr key={key}>
                <th scope="row">{label}</th>
                {catalogue.verbs.map((verb) => (
                  <td key={verb}>
                    <Checkbox aria-label={`${label}: ${verb}`} {...boxFor(`${key}:${verb}`)} />
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
        {isCovered && (
          <MissingGrants
            role={{ id, grants }}
            catalogue={catalogue}
            onAdd={(more) => setGrants([...grants, ...more])}
          />
        )}
        {catalogue.duties.length > 0 && (
          <FieldGroup label={id === ANONYMOUS ? "Without a token, with all their fields" : "Administration"}>
            <div className={styles.duties}>
              {catalogue.duties.map(({ grant, label }) => (
                <Checkbox key={grant} {...boxFor(grant)}>
                  {label}
                </Checkbox>
              ))}
            </div>
          </FieldGroup>
        )}
      </form>
    </Screen>
  );
}

function explain({ id, area }: RoleSummary): string {
  if (id === ADMINISTRATOR) return "Administrators may do everything, and see every entry.";
  if (area === ADMIN_AREA)
    return "“All types” includes those that are added later. Whoever may create an entry can go on with their own draft.";
  const reading =
    "Reading is about what is published. The rest counts only where the site’s own code writes for a visitor.";
  return id === ANONYMOUS
    ? `Every visitor has this role, signed in or not. ${reading}`
    : `This adds to what anonymous visitors may do. ${reading}`;
}
