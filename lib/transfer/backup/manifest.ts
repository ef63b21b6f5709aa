import { z } from "zod";

/** It goes up when older code could misread an archive. Every later version reads every earlier format. */
export const FORMAT = 1;

export const [MANIFEST, MANIFEST_SUM, JOBS] = ["manifest.json", "manifest.sha256", "jobs.copy"];
export const SCHEMAS = ["footlight", "app"];

const table = z.object({
  schema: z.enum(SCHEMAS),
  name: z.string(),
  member: z.string(),
  columns: z.array(z.string()),
  rows: z.int(),
  /** The statements that make it if no migration does, and those that follow its rows. */
  create: z.string(),
  finish: z.array(z.string()),
});
export type Table = z.output<typeof table>;

export const manifestShape = z.object({
  format: z.literal(FORMAT),
  /** Of Footlight and of PostgreSQL, for people. */
  version: z.string(),
  postgres: z.string(),
  createdAt: z.iso.datetime(),
  /** The times by which Drizzle knows the migrations that had run. */
  migrations: z.object({ footlight: z.array(z.number()), site: z.array(z.number()) }),
  tables: z.array(table),
  /** Each with the statement that makes it if no migration does. */
  enums: z.array(z.object({ name: z.string(), create: z.string() })),
  sequences: z.array(z.object({ schema: z.enum(SCHEMAS), name: z.string(), value: z.string().nullable() })),
  /** The hashes of the stored files. Each is the member files/HASH. */
  files: z.array(z.string().regex(/^[\da-f]{64}$/)),
  /** The data directory's secret. One that FOOTLIGHT_SECRET gave is left out, and has only its mark. */
  secret: z.object({ value: z.string().optional(), mark: z.string() }),
  /** By name, the SHA-256 of every other member. */
  members: z.record(z.string(), z.string()),
});
export type Manifest = z.output<typeof manifestShape>;

export const memberOfFile = (hash: string): string => `files/${hash}`;

/** COPY's text is then the same for every server and every setting. */
export const PORTABLE = `set local datestyle = 'ISO, YMD'; set local intervalstyle = postgres; set local timezone = 'UTC';
  set local extra_float_digits = 3; set local bytea_output = hex; set local search_path = public; set local statement_timeout = 0;
  set local idle_in_transaction_session_timeout = 0; set local row_security = off`;

export const JOB_COLUMNS = "task, payload, queue, run_at, max_attempts, key, priority";
