import type { Pool } from "pg";
import type { Logger } from "pino";
import type { z } from "zod";
import type { Database } from "#db/database";
import type { Media } from "#lib/assets/media";
import type { Mailer } from "#lib/mail/mailer";
import type { Model } from "#lib/model/model";
import type { AllowedRanges } from "#lib/outbound/guard";
import type { Root } from "#lib/pages/addresses";
import type { Topology } from "#lib/publishing/stages";
import { type Actor, authorize, type Permission } from "./actor";
import { Refusal } from "./refusal";
import { inTransaction, type OpenTransaction } from "./transaction";

/** Who asks, and on which database. An operation's own context is a caller too, so operations nest. */
export interface Caller {
  readonly db: Database;
  /** For what must be counted even when `db` is a transaction that is rolled back. */
  readonly pool: Pool;
  readonly model: Model;
  readonly topology: Topology;
  readonly actor: Actor;
  /** The client's IP address, in a request. */
  readonly address?: string | undefined;
  readonly log: Logger;
  /** Where the installation is reached, for the addresses of entries. */
  readonly root: Root;
  /** The origin for links in mail. Unlike that of `root`, it never comes from a request. */
  readonly ownOrigin: string;
  /** Signs the addresses of image sizes and shared drafts. */
  readonly secret: string;
  readonly media: Media;
  /** Only the job that sends mail uses it. Without an SMTP server there is none. */
  readonly mailer?: Mailer | undefined;
  /** What webhooks may call besides public addresses. */
  readonly allowedRanges?: AllowedRanges | undefined;
  readonly now?: Date;
  /** Present when `db` is a transaction. */
  readonly transaction?: OpenTransaction;
  /** The site's code needs no savepoint of its own, since its failure undoes all of the caller's work. */
  readonly isConsulting?: boolean;
}

/** What the steps of an operation share. In a write, `db` is the transaction. */
export interface Context extends Caller {
  readonly now: Date;
}

export type Operation<Input, Result> = (caller: Caller, input: Input) => Promise<Result>;

interface Definition<Schema extends z.ZodType, Result> {
  readonly input: Schema;
  /** Of several, one is enough. The steps check it again for the types and entries that they touch. */
  readonly permission: Permission | readonly Permission[];
  run(input: z.output<Schema>, context: Context): Promise<Result>;
}

/** A read: it checks the actor's permission and the input, then runs. */
export function defineQuery<Schema extends z.ZodType, Result>(
  definition: Definition<Schema, Result>,
): Operation<z.input<Schema>, Result> {
  const query: Operation<z.input<Schema>, Result> = async (caller, input) => {
    authorize(caller.actor, definition.permission);
    return definition.run(parseInput(definition.input, input), { ...caller, now: caller.now ?? new Date() });
  };
  // The property tests make inputs from the schema.
  return Object.assign(query, { input: definition.input });
}

/** A write: a query that runs in one transaction, or in a savepoint of its caller's. */
export function defineOperation<Schema extends z.ZodType, Result>(
  definition: Definition<Schema, Result>,
): Operation<z.input<Schema>, Result> {
  return defineQuery({
    ...definition,
    run: (input, context) => inTransaction(context, (inner) => definition.run(input, inner)),
  });
}

export function parseInput<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  const problems = result.error.issues.map(({ path, message }) => ({
    path: path.map(String),
    place: path.map(String).join(".") || "input",
    message,
  }));
  throw new Refusal(
    "invalid",
    problems.map(({ place, message }) => `${place}: ${message}`).join(" "),
    problems,
  );
}
