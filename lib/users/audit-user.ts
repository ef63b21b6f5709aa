import type { AuditEvent } from "#lib/audit/events";
import { audit } from "#lib/audit/record";
import type { Caller } from "#lib/operations/operation";
import { actorOf } from "./identify";
import type { UserRow } from "./store";

/** Records what the caller's actor did to an account. */
export function auditUser(caller: Caller, event: AuditEvent, user: UserRow, detail?: string): Promise<void> {
  const label = caller.model.areas.get(user.area)?.label ?? user.area;
  return audit(caller, event, { id: user.id, title: `${user.name} (${user.email}, ${label})` }, detail);
}

/** Records what users did themselves, having shown who they are by a password or a token. */
export function auditOwn(caller: Caller, event: AuditEvent, user: UserRow, detail?: string): Promise<void> {
  return auditUser({ ...caller, actor: actorOf(user, []) }, event, user, detail);
}
