"use server";

import { addRedirect } from "#lib/redirects/add";
import { actionFor } from "#lib/server/perform";

export const addRedirectAction = actionFor(addRedirect);
