"use client";

import { Plus } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { ask } from "#components/ui/ask";
import { Button } from "#components/ui/button";
import { confirmDanger } from "#components/ui/confirm";
import { CopyField } from "#components/ui/copy-field";
import { FormDialog } from "#components/ui/dialog";
import { Select } from "#components/ui/select";
import { TextInput } from "#components/ui/text-input";
import type { Choice } from "#lib/fields/contract";
import { type Failure, settle } from "#lib/operations/outcome";
import { createTokenAction, revokeTokenAction } from "../actions/integrations";

export function NewTokenButton({ roles }: { roles: readonly Choice[] }): ReactNode {
  const router = useRouter();
  async function make(): Promise<void> {
    const token = await ask<string>((done) => <TokenDialog roles={roles} onClose={done} />);
    if (!token) return;
    router.refresh();
    await ask((done) => (
      <FormDialog title="Copy the token now" closeLabel="Done" onClose={done}>
        <CopyField
          isShown
          label="Token"
          noun="token"
          value={token}
          help="It is not stored, and can’t be shown again."
        />
      </FormDialog>
    ));
  }
  return (
    <Button variant="primary" onPress={make}>
      <Plus /> New token
    </Button>
  );
}

function TokenDialog({
  roles,
  onClose,
}: {
  roles: readonly Choice[];
  onClose(token?: string): void;
}): ReactNode {
  const [role, setRole] = useState<string | null>(roles.at(-1)?.value ?? null);
  async function submit(fields: FormData): Promise<Failure | void> {
    const outcome = await settle(
      createTokenAction({
        name: String(fields.get("name")),
        role: role ?? "",
        days: Number(fields.get("days")),
      }),
    );
    return outcome.ok ? onClose(outcome.value) : outcome;
  }
  return (
    <FormDialog title="New token" submitLabel="Create" onSubmit={submit} onClose={onClose}>
      {(errorAt) => (
        <>
          <TextInput
            label="Name"
            name="name"
            autoFocus
            help="Such as the program that will use it."
            error={errorAt("name")}
          />
          <Select label="Role" choices={roles} value={role} onChange={setRole} />
          <TextInput
            label="Days until it expires"
            name="days"
            inputMode="numeric"
            defaultValue="90"
            error={errorAt("days")}
          />
        </>
      )}
    </FormDialog>
  );
}

export function RevokeButton({ id, name }: { id: string; name: string }): ReactNode {
  const router = useRouter();
  const question = {
    title: `Revoke “${name}”?`,
    label: "Revoke",
    text: "Whatever uses it is refused from now on, and what it has scheduled will not be published.",
  };
  return (
    <Button
      size="small"
      aria-label={`Revoke ${name}`}
      onPress={() => confirmDanger(question, () => revokeTokenAction({ id })).then(router.refresh)}
    >
      Revoke…
    </Button>
  );
}
