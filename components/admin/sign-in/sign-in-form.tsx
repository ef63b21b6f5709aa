"use client";

import type { ReactNode } from "react";
import { TextInput } from "#components/ui/text-input";
import { settle, type Failure } from "#lib/operations/outcome";
import { signInAction } from "../actions/session";
import { CardForm } from "./card-form";

export async function signIn(fields: FormData): Promise<Failure | undefined> {
  const outcome = await settle(
    signInAction({ email: String(fields.get("email")), password: String(fields.get("password")) }),
  );
  return outcome.ok ? undefined : outcome;
}

export function SignInFields({ email }: { email?: string }): ReactNode {
  return (
    <>
      <TextInput
        label="Email"
        name="email"
        inputMode="email"
        autoComplete="username"
        defaultValue={email}
        autoFocus={!email}
      />
      <TextInput
        label="Password"
        name="password"
        type="password"
        autoComplete="current-password"
        autoFocus={!!email}
      />
    </>
  );
}

export function SignInForm(): ReactNode {
  return (
    <CardForm submitLabel="Sign in" onSubmit={signIn}>
      {() => <SignInFields />}
    </CardForm>
  );
}
