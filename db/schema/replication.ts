import {
  bigserial,
  boolean,
  index,
  integer,
  jsonb,
  primaryKey,
  text,
  uuid,
  bigint,
} from "drizzle-orm/pg-core";
import { bytes, footlight, instant } from "./namespace";

/** What this database is. It has one row. */
export const installation = footlight.table("installation", {
  isOnly: boolean("is_only").primaryKey().default(true),
  id: uuid("id").notNull(),
  role: text("role").$type<"author" | "public">().notNull(),
  /** On an author: the stages that have heads, and the server's configuration for commands to use, sealed. */
  stageNames: text("stage_names").array().notNull(),
  stages: text("stages"),
  /** On an instance: whose copy it is, and the stage's secret, sealed with the replication secret. */
  owner: jsonb("owner").$type<{ author: string; stage: string; stageKey: string }>(),
  stageSecret: text("stage_secret"),
});

/** What the author knows of an instance. */
export const replicas = footlight.table("replicas", {
  /** The keys of its stage and of itself, as in "live/a". */
  id: text("id").primaryKey(),
  state: text("state").$type<"new" | "filling" | "well" | "down" | "held" | "conflict">().notNull(),
  /** The newest release that it has begun to get, and the newest that it has applied. */
  offered: integer("offered").notNull(),
  confirmed: integer("confirmed"),
  /** How many of its visitors' writes wait for the author. */
  incoming: integer("incoming").notNull().default(0),
  /** Equal marks on two instances stand for an equal secret, and for an equal key of server actions. */
  marks: jsonb("marks").$type<{ secret: string; actions: string }>(),
  seenAt: instant("seen_at"),
  error: text("error"),
  errorAt: instant("error_at"),
  verifiedAt: instant("verified_at"),
  /** How many differences the last check found and repaired. */
  drift: integer("drift").notNull().default(0),
  /** What an administrator has asked for, until it is done. */
  request: text("request").$type<"retry" | "verify" | "repair" | "overwrite" | "hand-back">(),
  requestId: uuid("request_id"),
});

/** What an instance has taken in one transaction. */
export const transfers = footlight.table(
  "transfers",
  {
    id: uuid("id").primaryKey(),
    replica: text("replica").notNull(),
    stream: text("stream").notNull(),
    kind: text("kind").$type<"releases" | "fill" | "repair">().notNull(),
    release: integer("release").notNull(),
    size: integer("size").notNull(),
    startedAt: instant("started_at").notNull(),
    endedAt: instant("ended_at").notNull(),
  },
  (table) => [index("transfers_by_time").on(table.endedAt)],
);

/** Members' accounts that have changed, and have no number in their stream yet. Rows are only added and taken. */
export const accountChanges = footlight.table("account_changes", { user: uuid("user_id").notNull() });

/** The outbox items that the author has taken. They are kept for good, since a backup can be of any age. */
export const receipts = footlight.table("receipts", { id: uuid("id").primaryKey() });

/** What an instance has handed back or deleted, so that the older copy of another does not undo it. */
export const handedBack = footlight.table("handed_back", { subject: uuid("subject_id").primaryKey() });

/** What a visitor wrote and the author did not apply, or replaced, for an administrator to see. */
export const clashes = footlight.table(
  "clashes",
  {
    id: uuid("id").primaryKey(),
    replica: text("replica").notNull(),
    subject: uuid("subject_id").notNull(),
    title: text("title").notNull(),
    reason: text("reason").notNull(),
    /** The losing version in words, each with its label. */
    lost: jsonb("lost").$type<[label: string, text: string][]>().notNull(),
    /** The whole write, sealed, if it can be tried again. */
    write: text("write"),
    /** It needs code that the author did not have, so each start tries it again. */
    isEarly: boolean("is_early").notNull(),
    at: instant("at").notNull(),
  },
  (table) => [index("clashes_by_subject").on(table.subject)],
);

/** How far an instance has come in a stream. */
export const cursors = footlight.table("cursors", {
  stream: text("stream").primaryKey(),
  /** The release that it shows. It is null until the first fill has ended. */
  at: jsonb("at").$type<{ number: number; hash: string }>(),
  /** How far the transfer under way has come. Only the author reads it. */
  progress: jsonb("progress"),
  /** It changes with every piece, and each piece must name it, so none is taken twice or late. */
  ticket: uuid("ticket").notNull(),
});

/** The pieces of a transfer under way. No visitor's request reads them. A null parcel removes its subject. */
export const staged = footlight.table(
  "staged",
  { stream: text("stream").notNull(), id: uuid("id").notNull(), parcel: jsonb("parcel") },
  (table) => [primaryKey({ columns: [table.stream, table.id] })],
);

/** The pieces of files under way. They are here, and not on a disk, so that any process can take the next. */
export const filePieces = footlight.table(
  "file_pieces",
  {
    hash: text("hash").notNull(),
    start: bigint("start", { mode: "number" }).notNull(),
    bytes: bytes("bytes").notNull(),
  },
  (table) => [primaryKey({ columns: [table.hash, table.start] })],
);

/** What visitors wrote on an instance, until the author has it. */
export const outbox = footlight.table(
  "outbox",
  {
    id: uuid("id").primaryKey(),
    turn: bigserial("turn", { mode: "number" }).notNull(),
    /** For what the instance shows too: its stream. Such a row stays until the author's version has arrived. */
    stream: text("stream"),
    subject: uuid("subject_id").notNull(),
    write: jsonb("write").notNull(),
    isAcknowledged: boolean("is_acknowledged").notNull().default(false),
  },
  (table) => [
    index("outbox_in_turn").on(table.isAcknowledged, table.turn),
    index("outbox_by_subject").on(table.subject),
  ],
);

/** The nonces of recent requests. */
export const nonces = footlight.table("nonces", {
  nonce: uuid("nonce").primaryKey(),
  sentAt: instant("sent_at").notNull(),
});
