import {
  bigint,
  boolean,
  index,
  integer,
  jsonb,
  type PgUUIDBuilderInitial,
  primaryKey,
  text,
  uniqueIndex,
  uuid,
} from "drizzle-orm/pg-core";
import { footlight, instant } from "./namespace";

export const users = footlight.table(
  "users",
  {
    id: uuid("id").primaryKey(),
    area: text("area").notNull(),
    name: text("name").notNull(),
    email: text("email").notNull(),
    /** The email address without differences of case and Unicode form. */
    emailKey: text("email_key").notNull(),
    loginName: text("login_name"),
    loginKey: text("login_key"),
    roles: text("roles").array().notNull().default([]),
    profile: jsonb("profile").$type<Record<string, unknown>>().notNull().default({}),
    /** Null for someone who is only invited, or signs in through a provider. */
    passwordHash: text("password_hash"),
    mustChangePassword: boolean("must_change_password").notNull().default(false),
    /** Sealed with the installation's secret. */
    totpSecret: text("totp_secret"),
    /** The time step of the last code that was accepted, so that no code works twice. */
    totpStep: integer("totp_step").notNull().default(0),
    /** The hashes of those that are unused. */
    recoveryCodes: text("recovery_codes").array().notNull().default([]),
    /** Sign-ins and tokens carry this value, and end when it changes. */
    securityStamp: text("security_stamp").notNull(),
    isDisabled: boolean("is_disabled").notNull().default(false),
    verifiedAt: instant("verified_at"),
    createdAt: instant("created_at").notNull(),
    lastSignInAt: instant("last_sign_in_at"),
    /** When it changes, each instance forgets the failed attempts that it has counted. */
    unlockedAt: instant("unlocked_at"),
  },
  (table) => [
    uniqueIndex("users_by_email").on(table.area, table.emailKey),
    uniqueIndex("users_by_login_name").on(table.area, table.loginKey),
  ],
);

export const userColumn = (): PgUUIDBuilderInitial<"user_id"> =>
  uuid("user_id").references(() => users.id, { onDelete: "cascade" });

/** One-time tokens, stored only as hashes. That of the set-up link has no user. */
export const tokens = footlight.table(
  "tokens",
  {
    hash: text("hash").primaryKey(),
    purpose: text("purpose").notNull(),
    user: userColumn(),
    /** The user's stamp and address when it was sent. For a change of address, the new one: see `newEmailIn`. */
    stamp: text("stamp"),
    emailKey: text("email_key"),
    expiresAt: instant("expires_at"),
    completedAt: instant("completed_at"),
    invalidatedAt: instant("invalidated_at"),
  },
  (table) => [index("tokens_by_user").on(table.user)],
);

/** Who a user is to an OpenID Connect provider. */
export const identities = footlight.table(
  "identities",
  {
    area: text("area").notNull(),
    issuer: text("issuer").notNull(),
    subject: text("subject").notNull(),
    user: userColumn().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.area, table.issuer, table.subject] }),
    index("identities_by_user").on(table.user),
  ],
);

/** A version of an area's terms that a user has accepted, and the revision that they were shown. */
export const acceptances = footlight.table(
  "acceptances",
  {
    user: userColumn().notNull(),
    version: text("version").notNull(),
    revision: uuid("revision_id").notNull(),
    acceptedAt: instant("accepted_at").notNull(),
  },
  (table) => [primaryKey({ columns: [table.user, table.version] })],
);

/** The answers to the account pages' forms, kept briefly for a browser that sends one twice. */
export const formAnswers = footlight.table(
  "form_answers",
  {
    id: text("id").primaryKey(),
    /** Encrypted with what the form held. Null while the first request is still running. */
    answer: text("answer"),
    createdAt: instant("created_at").notNull().defaultNow(),
  },
  (table) => [index("form_answers_by_age").on(table.createdAt)],
);

/** The counters of rate-limiter-flexible, which relies on these names and on their order. */
export const rateLimits = footlight.table("rate_limits", {
  key: text("key").primaryKey(),
  points: integer("points").notNull(),
  expire: bigint("expire", { mode: "number" }),
});
