/** What the audit log records, by topic, with the words for each. */
export const EVENTS = {
  content: {
    created: "Created",
    edited: "Edited",
    moved: "Moved",
    deleted: "Deleted",
    restored: "Restored",
    purged: "Deleted for good",
    shared: "Shared a draft",
    imported: "Imported a file",
    exported: "Exported entries",
    "submissions-exported": "Exported submissions",
    "submissions-deleted": "Deleted submissions",
  },
  releases: {
    published: "Published",
    unpublished: "Unpublished",
    "approval-asked": "Asked for approval",
    approved: "Approved",
    "sent-back": "Sent back",
    scheduled: "Scheduled",
    unscheduled: "Cancelled a schedule",
    "instance-overwritten": "Overwrote an instance",
  },
  accounts: {
    "signed-in": "Signed in",
    "sign-in-failed": "Failed to sign in",
    "locked-out": "Locked out",
    unlocked: "Unlocked",
    "signed-out-everywhere": "Signed out everywhere",
    "account-created": "Made an account",
    invited: "Invited",
    "account-changed": "Changed an account",
    "email-changed": "Changed an email address",
    verified: "Verified",
    unverified: "Marked as not verified",
    "recovery-started": "Asked for a recovery link",
    "password-changed": "Changed a password",
    "password-change-forced": "Forced a password change",
    "two-factor-on": "Set up two-factor",
    "two-factor-off": "Removed two-factor",
    "recovery-codes-renewed": "Made new recovery codes",
    "terms-accepted": "Accepted the terms",
    disabled: "Disabled",
    enabled: "Enabled",
    "account-deleted": "Deleted an account",
    "access-restored": "Restored access",
  },
  permissions: {
    "roles-given": "Changed a user's roles",
    "role-created": "Made a role",
    "role-changed": "Changed a role",
    "role-deleted": "Deleted a role",
    "access-changed": "Changed access",
    "approval-changed": "Changed what needs approval",
    "token-created": "Made an API token",
    "token-revoked": "Revoked an API token",
    "webhook-saved": "Saved a webhook",
    "webhook-deleted": "Deleted a webhook",
  },
} as const;

export type Topic = keyof typeof EVENTS;
export type AuditEvent = { [Name in Topic]: keyof (typeof EVENTS)[Name] }[Topic];

export const TOPICS = Object.keys(EVENTS) as Topic[];

export const topicOf = (event: AuditEvent): Topic => TOPICS.find((topic) => event in EVENTS[topic]) as Topic;

export const EVENT_LABELS: Readonly<Record<string, string>> = Object.assign({}, ...Object.values(EVENTS));
