import { accountsOf } from "footlight";
import type { ReactNode } from "react";
import { words } from "../frame/words";
import { members } from "./area";

export async function AccountLink(): Promise<ReactNode> {
  const accounts = accountsOf(members);
  const isSignedIn = accounts.hold() ?? (await accounts.current());
  return (
    <a href={accounts.url(isSignedIn ? "account" : "sign-in")} className="account-link">
      {isSignedIn ? words().account : words().signIn}
    </a>
  );
}
