import type { Fields, StoredOf } from "#lib/fields/contract";
import type { Area } from "#lib/model/area";
import { readProfile } from "./profile-fields";
import type { UserRow } from "./store";

/** A user, without any secret. */
export interface Account<Profile extends Fields = Fields> {
  readonly id: string;
  readonly area: string;
  readonly name: string;
  readonly email: string;
  /** An address that replaces `email` once it is verified. Only `current()` and `users.get()` look it up. */
  readonly pendingEmail?: string | null;
  readonly loginName: string | null;
  /** Ids such as "members:patron". */
  readonly roles: readonly string[];
  readonly profile: StoredOf<Profile>;
  readonly isVerified: boolean;
  readonly isDisabled: boolean;
  readonly hasPassword: boolean;
  readonly mustChangePassword: boolean;
  readonly hasTwoFactor: boolean;
  readonly recoveryCodesLeft: number;
  readonly createdAt: Date;
  readonly lastSignInAt: Date | null;
}

export function toAccount(area: Area, user: UserRow): Account {
  const { id, name, email, loginName, roles, isDisabled, mustChangePassword, createdAt, lastSignInAt } = user;
  return {
    ...{ id, name, email, loginName, roles, isDisabled, mustChangePassword, createdAt, lastSignInAt },
    area: area.key,
    profile: readProfile(area, user.profile),
    isVerified: user.verifiedAt !== null,
    hasPassword: area.passwords && user.passwordHash !== null,
    hasTwoFactor: user.totpSecret !== null,
    recoveryCodesLeft: user.recoveryCodes.length,
  };
}
