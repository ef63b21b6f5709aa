import { randomBytes } from "node:crypto";
import { and, eq, ne } from "drizzle-orm";
import { type Database, lock } from "#db/database";
import { users } from "#db/schema/users";
import { newId } from "#lib/content/ids";
import { type Area, areaNamed } from "#lib/model/area";
import { authorId } from "#lib/operations/actor";
import type { Context } from "#lib/operations/operation";
import { Refusal, refuseInput } from "#lib/operations/refusal";
import { changingAccount } from "#lib/replication/accounts/track";
import type { Claim } from "./identify";
import { emailKeyOf, loginKeyOf } from "./names";
import { followAccount } from "./session";

export type UserRow = typeof users.$inferSelect;

export type Changes = Partial<Omit<UserRow, "id" | "area" | "emailKey" | "loginKey" | "createdAt">>;

/** A user with their area. */
export interface Found {
  readonly user: UserRow;
  readonly area: Area;
}

/** A change to any of these ends the user's sign-ins and open tokens. */
const STAMPED = ["passwordHash", "emailKey", "totpSecret", "isDisabled"] as const;

export const randomText = (): string => randomBytes(32).toString("base64url");

export const claimOf = ({ id, securityStamp }: UserRow): Claim => ({ id, stamp: securityStamp });

export async function findByLogin(db: Database, area: Area, login: string): Promise<UserRow | undefined> {
  const email = emailKeyOf(login);
  const matches = email.includes("@") ? eq(users.emailKey, email) : eq(users.loginKey, loginKeyOf(login));
  const [user] = await db
    .select()
    .from(users)
    .where(and(eq(users.area, area.key), matches));
  return user;
}

/** With `isLocked`, the row stays as it is until the transaction ends. */
export async function getUser(
  { db, model }: Context,
  id: string | null,
  { isLocked = false } = {},
): Promise<Found> {
  const select = db
    .select()
    .from(users)
    .where(eq(users.id, id ?? newId()));
  const [user] = await (isLocked ? select.for("no key update") : select);
  const area = user && model.areas.get(user.area);
  if (!area) throw new Refusal("not-found", "This account has been deleted.");
  return { user, area };
}

export function lockOwn(context: Context): Promise<Found> {
  return getUser(context, authorId(context.actor), { isLocked: true });
}

/** Whoever gives out an email address or a login name takes turns, so that a clash is a refusal. */
export function lockNames({ db }: Context, area: Area): Promise<void> {
  return lock(db, `names:${area.key}`);
}

export async function refuseTakenLoginName(
  context: Context,
  area: Area,
  name: string | null,
  id = newId(),
): Promise<void> {
  const holder = name === null ? undefined : await findByLogin(context.db, area, name);
  if (holder && holder.id !== id) refuseInput("loginName", "Another account has this login name.", "in-use");
}

export async function refuseTakenEmail(
  context: Context,
  area: Area,
  email: string,
  id: string,
): Promise<void> {
  const isOther = and(eq(users.area, area.key), eq(users.emailKey, emailKeyOf(email)), ne(users.id, id));
  if (await context.db.$count(users, isOther))
    refuseInput("email", "Another account has this email address.", "in-use");
}

async function claimNames(
  context: Context,
  area: Area,
  { id, email, loginName }: Pick<UserRow, "id" | "email" | "loginName">,
): Promise<Pick<UserRow, "emailKey" | "loginKey">> {
  await lockNames(context, area);
  await refuseTakenEmail(context, area, email, id);
  await refuseTakenLoginName(context, area, loginName, id);
  return { emailKey: emailKeyOf(email), loginKey: loginName && loginKeyOf(loginName) };
}

export async function insertUser(
  context: Context,
  area: Area,
  given: Changes & Pick<UserRow, "name" | "email">,
): Promise<UserRow> {
  const values = { ...given, id: newId(), loginName: given.loginName ?? null };
  const keys = await claimNames(context, area, values);
  const row = { ...values, ...keys, area: area.key, securityStamp: randomText(), createdAt: context.now };
  const [user] = await changingAccount(context, row, ({ db }) => db.insert(users).values(row).returning());
  return user as UserRow;
}

/** The one way in which an account changes, so that the stamp can't be forgotten. The caller has locked the row. */
export async function updateUser(context: Context, user: UserRow, changes: Changes): Promise<UserRow> {
  const area = areaNamed(context.model, user.area);
  const given = Object.fromEntries(Object.entries(changes).filter(([, value]) => value !== undefined));
  const changed: UserRow = { ...user, ...given };
  if (changed.email !== user.email || changed.loginName !== user.loginName) {
    Object.assign(changed, await claimNames(context, area, changed));
  }
  if (changed.emailKey !== user.emailKey) changed.verifiedAt = changes.verifiedAt ?? null;
  const isChanged = (name: keyof UserRow): boolean => String(changed[name]) !== String(user[name]);
  // New roles end sign-ins. Someone who has never signed in has none, and still needs their invitation.
  if (STAMPED.some(isChanged) || (isChanged("roles") && user.lastSignInAt))
    changed.securityStamp = randomText();

  await changingAccount(context, user, ({ db }) =>
    db.update(users).set(changed).where(eq(users.id, user.id)),
  );
  refreshSession(context, { user: changed, area });
  return changed;
}

/** After the commit, the actor's own session follows a change to their account. */
export function refreshSession({ actor, transaction }: Context, { user, area }: Found): void {
  if (authorId(actor) === user.id) transaction?.afterCommit.push(() => followAccount(area, claimOf(user)));
}
