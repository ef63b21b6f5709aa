"use client";

import { Plus } from "lucide-react";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { ask } from "#components/ui/ask";
import { Button } from "#components/ui/button";
import { FormDialog } from "#components/ui/dialog";
import { TextInput } from "#components/ui/text-input";
import { settle } from "#lib/operations/outcome";
import { addRoleAction } from "../actions/access";
import { rolePath } from "../shell/paths";

export function NewRoleButton({ area }: { area: string }): ReactNode {
  const router = useRouter();

  async function add(): Promise<void> {
    const id = await ask<string>((done) => (
      <FormDialog
        title="New role"
        submitLabel="Create"
        onClose={done}
        onSubmit={async (fields) => {
          const outcome = await settle(addRoleAction({ area, name: String(fields.get("name")) }));
          return outcome.ok ? done(outcome.value.id) : outcome;
        }}
      >
        {(errorAt) => <TextInput label="Name" name="name" error={errorAt("name")} autoFocus />}
      </FormDialog>
    ));
    if (id) router.push(rolePath(id));
  }

  return (
    <Button variant="primary" onPress={add}>
      <Plus />
      New role
    </Button>
  );
}
