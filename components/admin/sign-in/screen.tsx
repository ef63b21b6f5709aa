import type { ReactNode } from "react";
import { SheetView } from "#components/account/sheet-view";
import { may } from "#lib/operations/actor";
import { adminCaller } from "#lib/server/bundled";
import type { Sheet } from "#lib/users/pages/sheet";
import { requireAuthor } from "#lib/users/require-author";
import { ACCOUNT_PAGES, type AccountPage } from "#lib/users/urls";
import { AuthorScreen } from "../shell/author-screen";
import { Screen } from "../shell/screen";
import { Card } from "./card";
import styles from "./sheet.module.css";

/** A ready page of the admin. Those about an author's own account stand among the other screens. */
export async function accountScreen(page: AccountPage, sheet: Sheet): Promise<ReactNode> {
  const view = (
    <div className={styles.look}>
      <SheetView sheet={sheet} />
    </div>
  );
  if (ACCOUNT_PAGES[page] === "public" || !may(adminCaller().actor, "author"))
    return <Card title={sheet.title}>{view}</Card>;
  return (
    <AuthorScreen caller={await requireAuthor()}>
      <Screen title={sheet.title}>
        <div className={styles.padded}>{view}</div>
      </Screen>
    </AuthorScreen>
  );
}
