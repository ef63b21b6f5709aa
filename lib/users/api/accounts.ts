import type { Fields, StoredOf } from "#lib/fields/contract";
import { type Area, areaNamed } from "#lib/model/area";
import { type Hold, isUser, isVisitor, nobody } from "#lib/operations/actor";
import { currentScope, type Scope } from "#lib/operations/scope";
import { currentExchange, exchanges } from "#lib/server/runtime";
import { type Account, toAccount } from "../account";
import { type Criterion, describePolicy, findUnmet, type PasswordPolicy } from "../check-password";
import type { Claim } from "../identify";
import { acceptInvitation } from "../invitation";
import {
  cancelEmailChange,
  changeEmail,
  changePassword,
  deleteOwnAccount,
  readOwnAccount,
  signOutEverywhere,
  updateProfile,
} from "../own-account";
import { completeRecovery, startRecovery } from "../recovery";
import { register } from "../register";
import { endSession, startSession } from "../session";
import { enterCode, signIn } from "../sign-in";
import { acceptTerms, type CurrentTerms, readTerms } from "../terms";
import { checkToken, type Purpose } from "../tokens";
import {
  beginTwoFactor,
  confirmTwoFactor,
  type Enrolment,
  removeTwoFactor,
  renewRecoveryCodes,
} from "../two-factor";
import { type AccountPage, accountUrl, providerUrl } from "../urls";
import { completeVerification, startOwnVerification, startVerification } from "../verification";
import { type Users, usersOf } from "./users";

/** With "needs-code", the sign-in waits for `enterCode`. */
export type SignInResult = "signed-in" | "needs-code";

/** A user without a password leaves it out, and must have signed in within the last 15 minutes. */
export interface Confirmed {
  readonly currentPassword?: string;
}

export interface Details<Profile extends Fields> {
  readonly name?: string;
  readonly loginName?: string | null;
  readonly profile?: Partial<StoredOf<Profile>>;
}

interface MailedLink {
  /** A path, without the base path, that the mailed link carries as `next`. */
  readonly next?: string | undefined;
}

interface TokenFlow<Profile extends Fields> {
  /** Whose token it is, with the address that it went to. It uses nothing up, and refuses as completing would. */
  validate(token: string): Promise<Account<Profile>>;
}

/** Every flow of one area, for whoever sent the request. Each method throws a `Refusal` when it declines. */
export interface Accounts<Profile extends Fields = Fields> {
  /** The user who is signed in. While something holds them, it is null. */
  current(): Promise<Account<Profile> | null>;
  /** What the user must do before anything else. */
  hold(): Hold | undefined;
  /** The address of a ready page. `next` is a path, without the base path, to go to afterwards. */
  url(page: AccountPage, options?: { readonly next?: string | undefined }): string;
  /** A link that starts a sign-in through a provider. */
  providerUrl(provider: string, options?: { readonly next?: string | undefined }): string;
  signIn(credentials: { readonly login: string; readonly password: string }): Promise<SignInResult>;
  enterCode(code: string): Promise<void>;
  signOut(): void;
  /** Ends the user's other sign-ins, and their open tokens. */
  signOutEverywhere(): Promise<void>;
  /** `terms` is the version that the visitor accepts. */
  register(
    account: Details<Profile> & {
      readonly name: string;
      readonly email: string;
      readonly password: string;
      readonly terms?: string | undefined;
      /** A path that the mailed link carries as `next`. */
      readonly next?: string | undefined;
    },
  ): Promise<"signed-in" | "needs-verification">;
  updateProfile(changes: Details<Profile>): Promise<void>;
  changePassword(change: Confirmed & { readonly password: string }): Promise<void>;
  /** Mails a link to the new address, which is the account's `pendingEmail` until the link is used. */
  changeEmail(change: Confirmed & { readonly email: string }): Promise<void>;
  /** Drops the pending address, and ends its link. */
  cancelEmailChange(): Promise<void>;
  deleteAccount(confirmed: Confirmed): Promise<void>;
  readonly verification: TokenFlow<Profile> & {
    /** Mails a link, by default to the user who is signed in, at their pending address if they have one. */
    start(login?: string, options?: MailedLink): Promise<void>;
    complete(token: string): Promise<void>;
  };
  readonly recovery: TokenFlow<Profile> & {
    start(login: string, options?: MailedLink): Promise<void>;
    complete(token: string, password: string): Promise<void>;
  };
  readonly invitation: TokenFlow<Profile> & {
    complete(token: string, password?: string): Promise<SignInResult>;
  };
  readonly twoFactor: {
    begin(ticket?: string): Promise<Enrolment>;
    /** It gives the recovery codes. */
    confirm(first: Confirmed & { readonly ticket: string; readonly code: string }): Promise<string[]>;
    renewRecoveryCodes(confirmed: Confirmed): Promise<string[]>;
    remove(confirmed: Confirmed): Promise<void>;
  };
  readonly terms: { current(): Promise<CurrentTerms | null>; accept(version: string): Promise<void> };
  readonly passwordPolicy: {
    describe(): PasswordPolicy;
    /** The criteria that are not met, of those that are not async. */
    check(
      password: string,
      holder?: { readonly email?: string; readonly loginName?: string },
    ): Promise<Criterion[]>;
  };
  /** For those who manage the area's users, and for the system. */
  readonly users: Users<Profile>;
}

/** The current scope, with the user of this area as its actor. A sign-in to another gives nothing here. */
export function scopeIn(area: string): Scope {
  const scope = currentScope();
  const { actor } = scope;
  const signedIn = exchanges.getStore()?.sessions.users.get(area);
  const other = isUser(actor) && actor.area !== area ? nobody : actor;
  return { ...scope, actor: signedIn ?? (isVisitor(actor) && exchanges.getStore() ? nobody : other) };
}

/** The accounts of an area, or of the one with this key. Whatever sets a cookie needs a server action or a route. */
export function accountsOf<Profile extends Fields = Fields>(
  declared: Area<Profile> | string,
): Accounts<Profile> {
  const area = typeof declared === "string" ? declared : declared.key;
  const scope = (): Scope => scopeIn(area);
  const own = (): Area => areaNamed(currentScope().model, area);
  const hold = (): Hold | undefined => {
    const { actor } = scope();
    return isUser(actor) ? actor.hold : undefined;
  };
  const begin = async (claim: Claim): Promise<SignInResult> => {
    await startSession(own(), claim);
    return claim.isPending ? "needs-code" : "signed-in";
  };
  const validator = (purpose: Purpose) => async (token: string) => {
    const { user, newEmail } = await checkToken({ ...scope(), now: scope().now ?? new Date() }, purpose, {
      area,
      token,
    });
    return toAccount(own(), { ...user, email: newEmail ?? user.email });
  };

  const accounts: Accounts = {
    hold,
    current: async () => (isUser(scope().actor) && !hold() ? readOwnAccount(scope(), {}) : null),
    url: (page, query) => accountUrl(scope(), own(), page, query),
    providerUrl: (provider, { next } = {}) => providerUrl(scope(), own(), provider, next),
    signIn: async (credentials) => begin(await signIn(scope(), { ...credentials, area })),
    async enterCode(code) {
      await begin(
        await enterCode(scope(), { area, code, claim: currentExchange().sessions.claims.get(area) }),
      );
    },
    signOut: () => endSession(own()),
    signOutEverywhere: () => signOutEverywhere(scope(), {}),
    async register(account) {
      const claim = await register(scope(), { ...account, area });
      if (claim && exchanges.getStore()) await begin(claim);
      return claim ? "signed-in" : "needs-verification";
    },
    updateProfile: (changes) => updateProfile(scope(), changes),
    changePassword: (change) => changePassword(scope(), change),
    changeEmail: (change) => changeEmail(scope(), change),
    cancelEmailChange: () => cancelEmailChange(scope(), {}),
    async deleteAccount(confirmed) {
      await deleteOwnAccount(scope(), confirmed);
      endSession(own());
    },
    verification: {
      start: (login, { next } = {}) =>
        login === undefined
          ? startOwnVerification(scope(), { next })
          : startVerification(scope(), { area, login, next }),
      validate: validator("verify"),
      complete: (token) => completeVerification(scope(), { area, token }),
    },
    recovery: {
      start: (login, { next } = {}) => startRecovery(scope(), { area, login, next }),
      validate: validator("recover"),
      complete: (token, password) => completeRecovery(scope(), { area, token, password }),
    },
    invitation: {
      validate: validator("invitation"),
      complete: async (token, password) => begin(await acceptInvitation(scope(), { area, token, password })),
    },
    twoFactor: {
      begin: (ticket) => beginTwoFactor(scope(), { ticket }),
      confirm: (first) => confirmTwoFactor(scope(), first),
      renewRecoveryCodes: (confirmed) => renewRecoveryCodes(scope(), confirmed),
      remove: (confirmed) => removeTwoFactor(scope(), confirmed),
    },
    terms: {
      current: () => readTerms(currentScope(), own()),
      accept: (version) => acceptTerms(scope(), { version }),
    },
    passwordPolicy: {
      describe: () => describePolicy(own()),
      check: (password, holder = {}) => findUnmet(scope(), own(), password, holder, { isFinal: false }),
    },
    users: usersOf(area),
  };
  return accounts as Accounts<Profile>;
}
