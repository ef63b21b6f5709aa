import type { ContentEvent } from "#lib/model/listener";

export const listenerTask = (key: string): string => `listener:${key}`;

export const jobTask = (key: string): string => `job:${key}`;

/** What the queue holds for a listener. */
export interface Announcement {
  readonly event: ContentEvent;
  readonly stage: string;
  /** What the site calls the stage, if that is not what the store does. */
  readonly stageKey?: string | undefined;
  readonly entries: readonly { readonly id: string; readonly type: string; readonly title: string }[];
}

export const SCHEDULES_JOB = "footlight-schedules";
export const TIDY_JOB = "footlight-tidy";
export const MAIL_JOB = "footlight-mail";
export const WEBHOOK_JOB = "footlight-webhook";
export const FORM_ACTIONS_JOB = "footlight-form-actions";
export const RETENTION_JOB = "footlight-retention";
export const TIDY_ACCOUNTS_JOB = "footlight-tidy-accounts";

export const IMPORT_JOB = "footlight-import";
export const PURGE_JOB = "footlight-purge";
