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
import { TextInput } from "#components/ui/text-input";
import { toast } from "#components/ui/toast";
import type { RoleSummary } from "#lib/access/edit-roles";
import { type Failure, settle } from "#lib/operations/outcome";
import type { Account } from "#lib/users/account";
import type { Control } from "#lib/users/pages/sheet";
import { editUserAction, inviteUserAction } from "../actions/users";
import look from "../sign-in/sheet.module.css";

function accountFields(
  errorAt: Submission["errorAt"],
  roles: readonly RoleSummary[],
  user?: Account,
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
      <TextInput label="Name" {...input("name")} autoFocus />
      <TextInput
        label="Email"
        {...input("email")}
        inputMode="email"
        help={user && "A new address has to be verified again."}
      />
      <TextInput label="Login name" {...input("loginName")} hint="Optional" />
      {choices.length > 0 && (
        <CheckboxGroup label="Roles" name="roles" choices={choices} defaultValue={[...(user?.roles ?? [])]} />
      )}
    </>
  );
}

export function InviteButton({ area, roles }: { area: string; roles: readonly RoleSummary[] }): ReactNode {
  const router = useRouter();

  async function invite(fields: FormData, done: () => void): Promise<Failure | void> {
    const text = (name: string): string => String(fields.get(name));
    const account = { name: text("name"), email: text("email"), loginName: text("loginName") };
    const outcome = await settle(
      inviteUserAction({ ...account, area, roles: fields.getAll("roles").map(String) }),
    );
    if (!outcome.ok) return outcome;
    toast(`Invited ${outcome.value.name}.`);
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
): Promise<true | undefined> {
  return ask<true>((done) => (
    <FormDialog
      title={`Edit ${user.name}’s ${part}`}
      submitLabel="Save"
      onClose={done}
      onSubmit={async (typed) => {
        const form = String(new URLSearchParams([...typed].map(([name, value]) => [name, String(value)])));
        const outcome = await settle(editUserAction({ area: user.area, id: user.id, part, form }));
        if (outcome.ok) return done(true);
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

/** It resolves to true once the changes are saved. */
export function editAccount(user: Account, roles: readonly RoleSummary[]): Promise<true | undefined> {
  return askForChanges(user, "account", (errorAt) => accountFields(errorAt, roles, user));
}

export function editProfile(user: Account, controls: readonly Control[]): Promise<true | undefined> {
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
