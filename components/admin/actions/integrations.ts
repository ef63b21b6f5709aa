"use server";

import { createToken, revokeToken } from "#lib/api/tokens";
import { actionFor } from "#lib/server/perform";
import { removeWebhook, renewWebhookSecret, resendDelivery, saveWebhook } from "#lib/webhooks/manage";

export const createTokenAction = actionFor(createToken);
export const revokeTokenAction = actionFor(revokeToken);

export const saveWebhookAction = actionFor(saveWebhook);
export const renewWebhookSecretAction = actionFor(renewWebhookSecret);
export const removeWebhookAction = actionFor(removeWebhook);
export const resendDeliveryAction = actionFor(resendDelivery);
