import { accountsOf, isRefusal } from "footlight";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { members } from "./members/area";

async function join(fields: FormData): Promise<void> {
  "use server";
  const credentials = { login: String(fields.get("login")), password: String(fields.get("password")) };
  const result = await accountsOf(members)
    .signIn(credentials)
    .catch((error: unknown) => (isRefusal(error) ? error.code : Promise.reject(error)));
  redirect(result === "signed-in" ? "/green-room" : `/door?refused=${result}`);
}

/** A site's own sign-in form, on the typed API. */
export default function Door(): ReactNode {
  return (
    <form action={join}>
      <input name="login" aria-label="Login" />
      <input name="password" aria-label="Password" />
      <button>Come in</button>
    </form>
  );
}
