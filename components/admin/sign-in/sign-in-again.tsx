import { type ReactNode, useState } from "react";
import { FormDialog } from "#components/ui/dialog";
import { TextInput } from "#components/ui/text-input";
import { type Failure, settle } from "#lib/operations/outcome";
import { enterCodeAction, signInAction } from "../actions/session";
import { useShell } from "../shell/shell-context";

interface Props {
  email: string;
  /** Also after giving up, since the author may have signed in in another tab. */
  onClose(): void;
}

/** Signs in without leaving a screen that has unsaved work. */
export function SignInAgain({ email, onClose }: Props): ReactNode {
  const [needsCode, setNeedsCode] = useState(false);
  const { signInUrl } = useShell();

  async function submit(fields: FormData): Promise<Failure | void> {
    const text = (name: string): string => String(fields.get(name));
    const outcome = await (needsCode
      ? settle(enterCodeAction(text("code")))
      : settle(signInAction({ login: text("login"), password: text("password") })));
    if (!outcome.ok) return outcome;
    if (outcome.value === "needs-code") return setNeedsCode(true);
    onClose();
  }

  const elsewhere = (
    <a href={signInUrl} target="_blank">
      Sign in in another tab
    </a>
  );
  return (
    <FormDialog
      title="Sign in again"
      submitLabel="Sign in"
      aside={elsewhere}
      onSubmit={submit}
      onClose={onClose}
    >
      {(errorAt) =>
        needsCode ? (
          <TextInput
            key="code"
            label="Code"
            name="code"
            autoComplete="one-time-code"
            help="From your authenticator app, or a recovery code."
            error={errorAt("code")}
            autoFocus
          />
        ) : (
          <>
            <TextInput
              label="Email or login name"
              name="login"
              autoComplete="username"
              defaultValue={email}
            />
            <TextInput
              label="Password"
              name="password"
              type="password"
              autoComplete="current-password"
              autoFocus
            />
          </>
        )
      }
    </FormDialog>
  );
}
