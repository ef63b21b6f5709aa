import { ADMINISTRATOR, type Duty, holds, type Rights, type Verb } from "#lib/access/grants";
import { Refusal } from "./refusal";

/** What a user must do before anything else. */
export type Hold = "accept-terms" | "change-password" | "set-up-two-factor";

/** Someone who is signed in: an author to the admin, or a member to another area. While held, they have no rights. */
export interface User extends Rights {
  readonly kind: "author" | "member";
  readonly id: string;
  readonly area: string;
  readonly name: string;
  readonly email: string;
  readonly hold?: Hold | undefined;
}

export type Author = User & { readonly kind: "author" };

export type Visitor = User | (Rights & { readonly kind: "anonymous" });

/** Whoever asks for an operation. */
export type Actor = Visitor | (Rights & { readonly kind: "system" });

/** Footlight itself, or code that a developer wrote. It may do everything. */
export const system: Actor = { kind: "system", roles: [ADMINISTRATOR], grants: [] };

/** Someone of whom nothing is known, not even what anonymous visitors may do. */
export const nobody: Visitor = { kind: "anonymous", roles: [], grants: [] };

/**
 * What an operation asks of its actor. "account" is any user and "author" any user of the admin. A hold's name admits
 * those users too whom it holds. "read" is about drafts, so no visitor has it.
 */
export type Permission = "public" | "account" | Hold | "author" | Verb | Duty | "administer";

export const isUser = (actor: Actor): actor is User => actor.kind === "author" || actor.kind === "member";
export const isVisitor = ({ kind }: Actor): boolean => kind === "anonymous" || kind === "member";
export const isAdministrator = ({ roles }: Rights): boolean => roles.includes(ADMINISTRATOR);

const HOLDS: Readonly<Record<Hold, string>> = {
  "accept-terms": "Accept the current terms first.",
  "change-password": "Choose a new password first.",
  "set-up-two-factor": "Set up two-factor sign-in first.",
};

/** Without a subject, it asks whether there is any type or area on which the actor has the permission. */
export function may(actor: Actor, permission: Permission, subject?: string): boolean {
  if (permission === "public") return true;
  if (isUser(actor) && actor.hold) return permission === actor.hold;
  if (permission === "account" || permission in HOLDS) return isUser(actor);
  if (isVisitor(actor) && !["create", "edit", "delete", "publish"].includes(permission)) return false;
  return permission === "author" || holds(actor, permission, subject);
}

/** Of several permissions, one is enough. */
export function authorize(actor: Actor, needed: Permission | readonly Permission[], subject?: string): void {
  if (![needed].flat().some((permission) => may(actor, permission, subject))) refuseActor(actor);
}

export function refuseActor(actor: Actor, message = "Your role does not allow this."): never {
  if (!isUser(actor)) throw new Refusal("unauthenticated", "You are not signed in. Sign in and try again.");
  throw actor.hold ? new Refusal(actor.hold, HOLDS[actor.hold]) : new Refusal("forbidden", message);
}

/** The user to record beside a change: null for the system and for anonymous visitors. */
export function authorId(actor: Actor): string | null {
  return isUser(actor) ? actor.id : null;
}
