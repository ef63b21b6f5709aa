import { boolean, index, integer, jsonb, text, uuid } from "drizzle-orm/pg-core";
import { bytes, footlight, instant } from "./namespace";

/** An answer with its question as the visitor read it, so that it needs no form to be understood. */
export interface Answer {
  /** The id of the question. */
  readonly id: string;
  readonly label: string;
  readonly kind: string;
  /** A list for choices, a boolean for consent, a file's name, or null where nothing was given. */
  readonly value: string | number | boolean | readonly string[] | null;
}

/** A stage before the last. Its label is kept, since a stage can be taken out. */
export interface SubmissionStage {
  readonly key: string;
  readonly label: string;
}

/** What visitors have sent. These are not entries, so that no release, history or trash can ever hold one. */
export const submissions = footlight.table(
  "submissions",
  {
    id: uuid("id").primaryKey(),
    /** No foreign key: submissions outlive their form. */
    form: uuid("form_id").notNull(),
    formTitle: text("form_title").notNull(),
    /** The path of the page that it was sent from. */
    page: text("page").notNull(),
    /** Null for the last stage. */
    stage: jsonb("stage").$type<SubmissionStage>(),
    /** Its actions and webhooks wait until an author asks for them. */
    isHeld: boolean("is_held").notNull().default(false),
    answers: jsonb("answers").$type<readonly Answer[]>().notNull(),
    /** The answers without case and accents. */
    search: text("search").notNull(),
    /** Equal for the two requests of a double click. */
    fingerprint: text("fingerprint").notNull(),
    /** The form's actions that are still to run, and why the first of them last failed. */
    actions: jsonb("actions").$type<readonly Record<string, unknown>[]>().notNull(),
    error: text("error"),
    keepDays: integer("keep_days"),
    sentAt: instant("sent_at").notNull(),
  },
  (table) => [
    index("submissions_by_form").on(table.form, table.sentAt),
    index("submissions_by_time").on(table.sentAt),
    index("submissions_by_fingerprint").on(table.fingerprint),
  ],
);

/** The files of submissions. They are here and not in the storage, so that they commit and go with their submission. */
export const attachments = footlight.table(
  "attachments",
  {
    id: uuid("id").primaryKey(),
    submission: uuid("submission_id")
      .notNull()
      .references(() => submissions.id, { onDelete: "cascade" }),
    question: text("question_id").notNull(),
    name: text("name").notNull(),
    bytes: bytes("bytes").notNull(),
  },
  (table) => [index("attachments_by_submission").on(table.submission)],
);
