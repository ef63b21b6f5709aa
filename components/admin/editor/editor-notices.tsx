import { type ReactNode, Suspense, useState } from "react";
import { Button } from "#components/ui/button";
import { lazyPart } from "#components/ui/lazy-part";
import { Notice } from "#components/ui/notice";
import type { Failure } from "#lib/operations/outcome";
import type { Problem } from "#lib/operations/refusal";
import { count } from "../shell/count";
import { ApprovalNotice } from "./approval";
import { useEditor } from "./editor-context";
import styles from "./editor-notices.module.css";
import { EmbargoNotice } from "./embargo-notice";
import { PlanNotices } from "./plan-notices";

const SignInAgain = lazyPart(() => import("../sign-in/sign-in-again").then((loaded) => loaded.SignInAgain));
const ConflictNotice = lazyPart(() => import("./conflict-notice").then((loaded) => loaded.ConflictNotice));

/** What keeps the entry from being saved or published. None of it takes the focus, so typing can go on. */
export function EditorNotices({
  email,
  problems,
}: {
  email: string;
  problems: readonly Problem[];
}): ReactNode {
  const { view, place } = useEditor();
  return (
    <div className={styles.notices}>
      {view.failure && <FailureNotice failure={view.failure} email={email} />}
      <Suspense>{view.conflict && <ConflictNotice {...view.conflict} />}</Suspense>
      <EmbargoNotice />
      <ApprovalNotice />
      <PlanNotices />
      {problems.length > 0 && (
        <Notice tone="danger">
          <strong>{count(problems.length, "thing")} to fix before publishing</strong>
          <ul className={styles.problems}>
            {problems.map(({ path, place: where, message }) => (
              <li key={`${path.join(".")}:${message}`}>
                <button onClick={() => place.goTo(path.join("."))}>{where}</button>: {message}
              </li>
            ))}
          </ul>
        </Notice>
      )}
    </div>
  );
}

function FailureNotice({ failure, email }: { failure: Failure; email: string }): ReactNode {
  const { session } = useEditor();
  const [isSigningIn, setSigningIn] = useState(false);

  const isSignedOut = failure.code === "unauthenticated";
  const action = (
    <Button size="small" onPress={() => (isSignedOut ? setSigningIn(true) : session.refresh())}>
      {isSignedOut ? "Sign in" : "Try again"}
    </Button>
  );
  return (
    <Notice tone="warning" action={action}>
      <p>
        {isSignedOut ? "Your sign-in has expired." : failure.message} Your changes are kept in this browser
        until they are saved.
      </p>
      {isSigningIn && (
        <Suspense>
          <SignInAgain
            email={email}
            onClose={() => {
              setSigningIn(false);
              void session.refresh();
            }}
          />
        </Suspense>
      )}
    </Notice>
  );
}
