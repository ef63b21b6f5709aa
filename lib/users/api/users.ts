import type { Fields } from "#lib/fields/contract";
import { currentScope as scope } from "#lib/operations/scope";
import type { Account } from "../account";
import { createUser, inviteUser } from "../manage/add";
import {
  deleteUser,
  editUser,
  forcePasswordChange,
  resetTwoFactor,
  setDisabled,
  setVerified,
  signOutUser,
  unlockUser,
} from "../manage/change";
import { type AccountDetails, listAccounts, readAccount } from "../manage/read";
import type { Details } from "./accounts";

interface Changes<Profile extends Fields> extends Details<Profile> {
  readonly email?: string;
  /** Ids such as "members:patron". */
  readonly roles?: readonly string[];
}

type NewAccount<Profile extends Fields> = Changes<Profile> & {
  readonly name: string;
  readonly email: string;
};

/** What the admin's Users screen does. Code that answers a visitor needs `content.asSystem` for it. */
export interface Users<Profile extends Fields = Fields> {
  list(options?: {
    readonly search?: string;
    readonly role?: string;
    readonly offset?: number;
    readonly limit?: number;
  }): Promise<{ items: Account<Profile>[]; total: number }>;
  get(id: string): Promise<Account<Profile> & Omit<AccountDetails, "profile">>;
  /** Sends no mail. */
  create(
    account: NewAccount<Profile> & { readonly password?: string; readonly isVerified?: boolean },
  ): Promise<Account<Profile>>;
  invite(account: NewAccount<Profile>): Promise<Account<Profile>>;
  update(id: string, changes: Changes<Profile>): Promise<Account<Profile>>;
  setVerified(id: string, isVerified: boolean): Promise<void>;
  setDisabled(id: string, isDisabled: boolean): Promise<void>;
  unlock(id: string): Promise<void>;
  forcePasswordChange(id: string): Promise<void>;
  resetTwoFactor(id: string): Promise<void>;
  signOut(id: string): Promise<void>;
  delete(id: string): Promise<void>;
}

export function usersOf(area: string): Users {
  return {
    list: (options) => listAccounts(scope(), { ...options, area }),
    get: (id) => readAccount(scope(), { area, id }),
    create: (account) => createUser(scope(), { ...account, area }),
    invite: (account) => inviteUser(scope(), { ...account, area }),
    update: (id, changes) => editUser(scope(), { ...changes, area, id }),
    setVerified: (id, isVerified) => setVerified(scope(), { area, id, isVerified }),
    setDisabled: (id, isDisabled) => setDisabled(scope(), { area, id, isDisabled }),
    unlock: (id) => unlockUser(scope(), { area, id }),
    forcePasswordChange: (id) => forcePasswordChange(scope(), { area, id }),
    resetTwoFactor: (id) => resetTwoFactor(scope(), { area, id }),
    signOut: (id) => signOutUser(scope(), { area, id }),
    delete: (id) => deleteUser(scope(), { area, id }),
  };
}
