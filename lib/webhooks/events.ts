/** What a webhook can subscribe to, with the words for each. */
export const WEBHOOK_EVENTS = {
  "entry.published": "An entry is published",
  "entry.unpublished": "An entry is unpublished",
  "entry.added": "A draft is made or restored",
  "entry.updated": "A draft is saved",
  "entry.deleted": "An entry is deleted",
  "review.requested": "Approval is asked for",
  "review.decided": "A revision is approved or sent back",
  "form.submitted": "A form is sent",
} as const;

export type WebhookEvent = keyof typeof WEBHOOK_EVENTS;
