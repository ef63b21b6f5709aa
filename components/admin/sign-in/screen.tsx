import type { ReactNode } from "react";
import { SheetView } from "#components/account/sheet-view";
import { isUser, may } from "#lib/operations/actor";
import { adminCaller } from "#lib/server/bundled";
import type { Sheet } from "#lib/users/pages/sheet";
import { requireAuthor } from "#lib/users/require-author";
import { ACCOUNT_PAGES, type AccountPage } from "#lib/users/urls";
import { UnsavedSheet } from "../lazy";
import { AuthorScreen } from "../shell/author-screen";
import { Screen } from "../shell/screen";
import { Card } from "./card";
import styles from "./sheet.module.css";
import { SignOutForms } from "./sign-out-forms";

/** A ready page of the admin. Those about an author's own account stand among the other screens. */
export async function accountScreen(page: AccountPage, sheet: Sheet): Promise<ReactNode> {
  const { actor } = adminCaller();
  const hasShell = ACCOUNT_PAGES[page] !== "public" && may(actor, "author");
  const view = (
    <div className={styles.look}>
      <SheetView sheet={sheet} />
      {isUser(actor) && <SignOutForms author={actor.id} hasShell={hasShell} />}
    </div>
  );
  if (!hasShell) return <Card title={sheet.title}>{view}</Card>;
  return (
    <AuthorScreen caller={await requireAuthor()}>
      <Screen title={sheet.title}>
        <div className={styles.padded}>
          <UnsavedSheet>{view}</UnsavedSheet>
        </div>
      </Screen>
    </AuthorScreen>
  );
}
