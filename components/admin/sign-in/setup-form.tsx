"use client";

import type { ReactNode } from "react";
import { TextInput } from "#components/ui/text-input";
import { settle, type Failure } from "#lib/operations/outcome";
import { setUpAction } from "../actions/session";
import { CardForm } from "./card-form";

export function SetupForm({ token, passwordRule }: { token: string; passwordRule: string }): ReactNode {
  async function setUp(fields: FormData): Promise<Failure | undefined> {
    const text = (name: string): string => String(fields.get(name));
    const outcome = await settle(
      setUpAction({ token, name: text("name"), email: text("email"), password: text("password") }),
    );
    return outcome.ok ? undefined : outcome;
  }

  return (
    <CardForm submitLabel="Create administrator" onSubmit={setUp}>
      {(errorAt) => (
        <>
          <TextInput label="Name" name="name" autoComplete="name" error={errorAt("name")} autoFocus />
          <TextInput
            label="Email"
            name="email"
            inputMode="email"
            autoComplete="username"
            error={errorAt("email")}
          />
          <TextInput
            label="Password"
            name="password"
            type="password"
            autoComplete="new-password"
            help={passwordRule}
            error={errorAt("password")}
          />
        </>
      )}
    </CardForm>
  );
}
