import { FileQuestion } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { buttonLook } from "#components/ui/button-look";
import { EmptyState } from "#components/ui/empty-state";
import { currentExchange } from "#lib/server/runtime";
import type { AuthorCaller } from "#lib/users/require-author";
import { Shell } from "../lazy";
import { PAGES_PATH } from "./paths";
import { Screen } from "./screen";

/** The query of a screen's address. A repeated parameter has its first value. */
export type Query = Readonly<Record<string, string | undefined>>;

export function AuthorScreen({
  caller,
  ...props
}: {
  caller: AuthorCaller;
  isCompact?: boolean;
  children: ReactNode;
}): ReactNode {
  return (
    <Shell {...props} authorName={caller.actor.name} siteUrl={currentExchange().runtime.basePath || "/"} />
  );
}

export function missingScreen(caller: AuthorCaller, explanation: string): ReactNode {
  currentExchange().reply = { status: 404 };
  const back = (
    <Link href={PAGES_PATH} className={buttonLook()}>
      Go to the pages
    </Link>
  );
  return (
    <AuthorScreen caller={caller}>
      <Screen title="Not found">
        <EmptyState icon={FileQuestion} title="There is nothing here" action={back}>
          {explanation}
        </EmptyState>
      </Screen>
    </AuthorScreen>
  );
}
