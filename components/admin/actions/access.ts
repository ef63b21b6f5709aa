"use server";

import { addRole, removeRole, saveRole } from "#lib/access/edit-roles";
import { readEmbargo } from "#lib/access/embargo";
import { readAccess, restrict } from "#lib/access/restrict";
import { actionFor } from "#lib/server/perform";

export const addRoleAction = actionFor(addRole);
export const saveRoleAction = actionFor(saveRole);
export const removeRoleAction = actionFor(removeRole);
export const readAccessAction = actionFor(readAccess);
export const readEmbargoAction = actionFor(readEmbargo);
export const restrictAction = actionFor(restrict);
