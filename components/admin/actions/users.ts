"use server";

import { actionFor } from "#lib/server/perform";
import { inviteAgain, inviteUser } from "#lib/users/manage/add";
import {
  deleteUser,
  forcePasswordChange,
  resetTwoFactor,
  setDisabled,
  setVerified,
  signOutUser,
  unlockUser,
} from "#lib/users/manage/change";
import { editUserByForm } from "#lib/users/manage/edit-by-form";

export const inviteUserAction = actionFor(inviteUser);
export const inviteAgainAction = actionFor(inviteAgain);
export const editUserAction = actionFor(editUserByForm);
export const setDisabledAction = actionFor(setDisabled);
export const setVerifiedAction = actionFor(setVerified);
export const unlockUserAction = actionFor(unlockUser);
export const forcePasswordChangeAction = actionFor(forcePasswordChange);
export const resetTwoFactorAction = actionFor(resetTwoFactor);
export const signOutUserAction = actionFor(signOutUser);
export const deleteUserAction = actionFor(deleteUser);
