import { EVERY, partsOf } from "#lib/access/grants";
import type { Action } from "#lib/model/action";
import { actionsIn, type App, type AppView } from "#lib/model/app";
import { type Actor, may, type Permission } from "#lib/operations/actor";

export function mayRun(actor: Actor, { permission = "edit", entity }: Action): boolean {
  const [subject, needed] = permission.includes(":")
    ? partsOf(permission)
    : [entity?.key ?? EVERY, permission];
  return may(actor, needed as Permission, subject);
}

export function offeredActions(actor: Actor, view: AppView): Action[] {
  return actionsIn(view).filter((action) => mayRun(actor, action));
}

/** The tabs of an app that have something for the actor. */
export function offeredViews(actor: Actor, { views }: App): AppView[] {
  return views.filter((view) =>
    view.kind === "actions" ? offeredActions(actor, view).length > 0 : may(actor, "read", view.entity.key),
  );
}
