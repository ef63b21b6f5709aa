"use client";

import {
  BadgeCheck,
  BadgeX,
  ChevronDown,
  KeyRound,
  LockOpen,
  LogOut,
  Mail,
  ShieldOff,
  Trash2,
  UserCheck,
  UserPen,
  UserX,
} from "lucide-react";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { Button } from "#components/ui/button";
import { confirmDanger } from "#components/ui/confirm";
import { type ActionGroups, ActionMenu } from "#components/ui/menu";
import { toast } from "#components/ui/toast";
import type { RoleSummary } from "#lib/access/edit-roles";
import { discardBackups } from "#lib/editing/backup";
import { type Outcome, settle } from "#lib/operations/outcome";
import type { Saved } from "#lib/users/manage/edit-by-form";
import type { ManagedAccount } from "#lib/users/manage/read";
import type { Control } from "#lib/users/pages/sheet";
import { report } from "../actions/report";
import { useSend } from "../actions/use-send";
import {
  deleteUserAction,
  forcePasswordChangeAction,
  inviteAgainAction,
  resetTwoFactorAction,
  setDisabledAction,
  setVerifiedAction,
  signOutUserAction,
  unlockUserAction,
} from "../actions/users";
import { USERS_PATH, withQuery } from "../shell/paths";
import { signOut } from "../sign-in/sign-out";
import { type MailSetup, useMailToast } from "./use-mail-toast";
import { editAccount, editProfile } from "./user-dialogs";
import { isOnlyInvited } from "./user-tags";

interface Props {
  user: ManagedAccount;
  roles: readonly RoleSummary[];
  /** Those of the profile. */
  controls: readonly Control[];
  /** It is the account of the author who looks at it. */
  isOwn: boolean;
  /** The area lets nobody in whose address is not verified. */
  needsVerification: boolean;
  mail: MailSetup;
}

export function UserCommands({ user, roles, controls, isOwn, needsVerification, mail }: Props): ReactNode {
  const router = useRouter();
  const tellMailed = useMailToast(mail);
  const sendAndRefresh = useSend();
  const { area, id, name, isDisabled, isVerified } = user;
  const who = { area, id };

  function tell(message: string): void {
    toast(message);
    router.refresh();
  }

  async function send(request: Promise<Outcome<unknown>>, message: string): Promise<void> {
    const outcome = await settle(request);
    return outcome.ok ? tell(message) : report(outcome);
  }

  async function resetTwoFactor(): Promise<void> {
    const question = {
      title: `Reset two-factor for ${name}?`,
      label: "Reset",
      text: "Their app and their recovery codes stop working, and they are signed out. Be sure that it is they who asked.",
    };
    if (await confirmDanger(question, () => resetTwoFactorAction(who))) tell(`Reset two-factor for ${name}.`);
  }

  async function remove(): Promise<void> {
    const question = {
      title: `Delete ${name}?`,
      label: "Delete",
      text: isOwn
        ? "This is your own account: you will be signed out, and can’t sign in again. This can’t be undone."
        : "This can’t be undone. What they wrote in the admin stays, with their name. To keep the account, disable it.",
    };
    if (!(await confirmDanger(question, () => deleteUserAction(who)))) return;
    if (isOwn) {
      // Nobody can save this account's unsaved work any more.
      discardBackups(id);
      return signOut();
    }
    toast(`Deleted ${name}.`);
    router.push(withQuery(USERS_PATH, { area }));
  }

  function saved(result: Saved | undefined): void {
    if (!result) return;
    if (result.isLinkMailed) tellMailed("Saved. The new address is verified by a link.");
    else toast("Saved.");
    router.refresh();
  }

  const groups: ActionGroups = [
    [
      controls.length > 0 && {
        label: "Edit the profile…",
        icon: UserPen,
        run: () => editProfile(user, controls).then(saved),
      },
      isOnlyInvited(user) && {
        label: "Invite again",
        icon: Mail,
        run: () => sendAndRefresh(inviteAgainAction(who), () => tellMailed(`Invited ${name} again.`)),
      },
      !(isOwn && isVerified && needsVerification) && {
        label: isVerified ? "Mark as not verified" : "Mark as verified",
        icon: isVerified ? BadgeX : BadgeCheck,
        run: () =>
          send(
            setVerifiedAction({ ...who, isVerified: !isVerified }),
            `${name} is ${isVerified ? "no longer" : "now"} verified.`,
          ),
      },
    ],
    [
      user.isLocked && {
        label: "Unlock",
        icon: LockOpen,
        run: () => send(unlockUserAction(who), `Unlocked ${name}.`),
      },
      user.hasPassword && {
        label: "Force a password change",
        icon: KeyRound,
        isDisabled: user.mustChangePassword,
        run: () => send(forcePasswordChangeAction(who), `${name} must choose a new password.`),
      },
      user.hasTwoFactor && { label: "Reset two-factor…", icon: ShieldOff, run: resetTwoFactor },
      {
        label: "Sign out everywhere",
        icon: LogOut,
        run: () => send(signOutUserAction(who), `Signed ${name} out everywhere.`),
      },
    ],
    [
      !isOwn && {
        label: isDisabled ? "Enable" : "Disable",
        icon: isDisabled ? UserCheck : UserX,
        run: () =>
          send(
            setDisabledAction({ ...who, isDisabled: !isDisabled }),
            `${isDisabled ? "Enabled" : "Disabled"} ${name}.`,
          ),
      },
      { label: "Delete…", icon: Trash2, isDangerous: true, run: remove },
    ],
  ];
  return (
    <>
      <ActionMenu groups={groups}>
        <Button>
          Actions
          <ChevronDown />
        </Button>
      </ActionMenu>
      <Button variant="primary" onPress={() => editAccount(user, roles, isOwn).then(saved)}>
        Edit…
      </Button>
    </>
  );
}
