import Link from "next/link";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { buttonLook } from "#components/ui/button-look";
import { PASSWORD_RULE } from "#lib/users/credentials";
import { checkSetupLink, hasAdministrator } from "#lib/users/first-administrator";
import { requestCaller } from "#lib/users/session";
import { SetupForm, SignInForm } from "../lazy";
import type { Query } from "../shell/author-screen";
import { DASHBOARD_PATH } from "../shell/paths";
import { Card } from "./card";

const NEW_LINK = "The server prints a set-up link each time it starts, until there is an administrator.";

// An action that signs someone in renders its screen again, and so reaches the redirect in it.

export async function signInScreen({ next = "" }: Query): Promise<ReactNode> {
  const { actor, db } = await requestCaller();
  if (actor.kind === "author") redirect(/^\/admin(\/[\w-]+)*(\?[!-~]*)?$/.test(next) ? next : DASHBOARD_PATH);
  if (!(await hasAdministrator(db))) return <Card title="No administrator yet" lead={NEW_LINK} />;
  return (
    <Card title="Sign in">
      <SignInForm />
    </Card>
  );
}

export async function setupScreen({ t: token = "" }: Query): Promise<ReactNode> {
  const caller = await requestCaller();
  if (caller.actor.kind === "author") redirect(DASHBOARD_PATH);
  switch (await checkSetupLink(caller, { token })) {
    case "invalid":
      return (
        <Card title="This link is not valid" lead={`It is incomplete, or more than a day old. ${NEW_LINK}`} />
      );
    case "done":
      return (
        <Card title="This link has been used" lead="The first administrator exists already.">
          <Link href="/admin/sign-in" className={buttonLook({ variant: "primary" })}>
            Sign in
          </Link>
        </Card>
      );
    case "valid":
      return (
        <Card title="Welcome" lead="Make the first administrator. This link works once.">
          <SetupForm token={token} passwordRule={PASSWORD_RULE} />
        </Card>
      );
  }
}
