"use server";

import { cancelRelease } from "#lib/publishing/cancel";
import { readDelivery } from "#lib/replication/delivery";
import { askOfInstance, dismissClash, retryClash } from "#lib/replication/manage";
import { actionFor } from "#lib/server/perform";

export const readDeliveryAction = actionFor(readDelivery);
export const askOfInstanceAction = actionFor(askOfInstance);
export const cancelReleaseAction = actionFor(cancelRelease);
export const retryClashAction = actionFor(retryClash);
export const dismissClashAction = actionFor(dismissClash);
