"use client";

import { Plus } from "lucide-react";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { ControlView } from "#components/account/control-view";
import { ask } from "#components/ui/ask";
import { Button } from "#components/ui/button";
import { CheckboxGroup } from "#components/ui/checkbox-group";
import { FormDialog } from "#components/ui/dialog";
import type { Submission } from "#components/ui/form";
import { Notice } from "#components/ui/notice";
import { TextInput } from "#components/ui/text-input";
import { afterConflict } from "#lib/editing/form-base";
import type { RoleSummary } from "#lib/access/edit-roles";
import { type Failure, settle } from "#lib/operations/outcome";
import type { Account } from "#lib/users/account";
import { formValuesOf } from "#lib/users/form-values";
import type { Saved } from "#lib/users/manage/edit-by-form";
import type { Control } from "#lib/users/pages/sheet";
import { editUserAction, inviteUserAction } from "../actions/users";
import look from "../sign-in/sheet.module.css";
import { type MailSetup, useMailToast } from "./use-mail-toast";

function accountFields(
  errorAt: Submission["errorAt"],
  roles: readonly RoleSummary[],
  user?: Account,
  isOwn = false,
): ReactNode {
  const choices = roles.map(({ id, name, isCovered }) => ({ id, label: name, isDisabled: !isCovered }));
  const input = (name: "name" | "email" | "loginName") => ({
    name,
    defaultValue: user?.[name] ?? "",
    error: errorAt(name),
    autoComplete: "off",
  });
  return (
    <>
      {isOwn && (
        <Notice tone="info">
          This is your own account. If you remove a role, you may not be able to get it back.
        </Notice>
      )}
      <TextInput label="Name" {...input("name")} autoFocus />
      <TextInput
        label="Email"
        {...input("email")}
        inputMode="email"
        help={
          isOwn
            ? "Your address changes once you open the link to the new one."
            : user && "A new address has to be verified again."
        }
      />
      <TextInput label="Login name" {...input("loginName")} hint="Optional" />
      {choices.length > 0 && (
        <CheckboxGroup label="Roles" name="roles" choices={choices} defaultValue={[...(user?.roles ?? [])]} />
      )}
    </>
  );
}

interface InviteProps {
  area: string;
  roles: readonly RoleSummary[];
  mail: MailSetup;
}

export function InviteButton({ area, roles, mail }: InviteProps): ReactNode {
  const router = useRouter();
  const tellMailed = useMailToast(mail);

  async function invite(fields: FormData, done: () => void): Promise<Failure | void> {
    const text = (name: string): string => String(fields.get(name));
    const account = { name: text("name"), email: text("email"), loginName: text("loginName") };
    const outcome = await settle(
      inviteUserAction({ ...account, area, roles: fields.getAll("roles").map(String) }),
    );
    if (!outcome.ok) return outcome;
    tellMailed(`Invited ${outcome.value.name}.`);
    done();
    router.refresh();
  }

  const open = (): Promise<unknown> =>
    ask((done) => (
      <FormDialog
        title="Invite someone"
        submitLabel="Send the invitation"
        onClose={done}
        onSubmit={(fields) => invite(fields, done)}
      >
        {(errorAt) => accountFields(errorAt, roles)}
      </FormDialog>
    ));
  return (
    <Button variant="primary" onPress={open}>
      <Plus />
      Invite
    </Button>
  );
}

function askForChanges(
  user: Account,
  part: "account" | "profile",
  fields: (errorAt: Submission["errorAt"]) => ReactNode,
): Promise<Saved | undefined> {
  let base = formValuesOf(user);
  return ask<Saved>((done) => (
    <FormDialog
      title={`Edit ${user.name}’s ${part}`}
      submitLabel="Save"
      onClose={done}
      onSubmit={async (typed) => {
        const form = String(new URLSearchParams([...typed].map(([name, value]) => [name, String(value)])));
        const outcome = await settle(editUserAction({ area: user.area, id: user.id, part, form, base }));
        if (outcome.ok) return done(outcome.value);
        base = afterConflict(base, outcome.problems);
        // A profile's controls are named by their whole path.
        return {
          ...outcome,
          problems: outcome.problems.map((problem) => ({ ...problem, path: [problem.path.join(".")] })),
        };
      }}
    >
      {fields}
    </FormDialog>
  ));
}

/** It resolves to undefined if the dialog is cancelled. */
export function editAccount(
  user: Account,
  roles: readonly RoleSummary[],
  isOwn: boolean,
): Promise<Saved | undefined> {
  return askForChanges(user, "account", (errorAt) => accountFields(errorAt, roles, user, isOwn));
}

export function editProfile(user: Account, controls: readonly Control[]): Promise<Saved | undefined> {
  return askForChanges(user, "profile", (errorAt) => (
    <div className={look.look}>
      <div className="account">
        {controls.map((control) => (
          <ControlView
            key={control.name}
            form="user"
            control={{ ...control, error: errorAt(control.name) }}
          />
        ))}
      </div>
    </div>
  ));
}
