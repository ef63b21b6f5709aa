import { Refusal } from "./refusal";

/** A signed-in user of the admin. */
export interface Author {
  readonly kind: "author";
  readonly id: string;
  readonly name: string;
  readonly email: string;
}

/** Whoever asks for an operation. */
export type Actor = Author | { readonly kind: "system" } | { readonly kind: "anonymous" };

/** Footlight itself, or code that a developer wrote. It may do everything. */
export const system: Actor = { kind: "system" };

export const anonymous: Actor = { kind: "anonymous" };

/** What an operation asks of its actor. Only "public" admits an anonymous one. */
export type Permission = "public" | "read" | "create" | "edit" | "delete" | "publish";

/** Every author is an administrator, and holds every permission. */
export function may(actor: Actor, permission: Permission): boolean {
  return permission === "public" || actor.kind !== "anonymous";
}

export function authorize(actor: Actor, permission: Permission): void {
  if (!may(actor, permission)) {
    throw new Refusal("unauthenticated", "You are not signed in. Sign in and try again.");
  }
}

/** The user to record beside a change: null for the system. */
export function authorId(actor: Actor): string | null {
  return actor.kind === "author" ? actor.id : null;
}
