import { z } from "zod";

/** It changes whenever one side would misread the other. Sides that differ exchange nothing. */
export const PROTOCOL = "1";

export const ROUTE = "/api/replication/";

/** What a piece aims at. One entry or one write may be larger, up to the limit of a body. */
export const PIECE_BYTES = 2_000_000;
export const MAX_BODY_BYTES = 24_000_000;

/** How many subjects are compared at a time. */
export const BUCKET_SIZE = 1000;

/** What an instance may take to look for one file. */
export const PROBE_MS = 30;
/** How long an instance holds a long poll. */
export const POLL_MS = 10_000;

export const STREAM_NAMES = ["accounts", "content"] as const;
export type StreamName = (typeof STREAM_NAMES)[number];

/** The cursor of an instance that shows something, but nothing that its author can place. */
export const UNPLACED = { number: -1, hash: "" };

const id = z.uuid();
const count = z.int32().min(0);
const word = z.string().regex(/^[\w.-]{0,253}$/);
const stream = z.enum(STREAM_NAMES);
const position = z.object({ number: z.int32().min(-1), hash: word });
const fileHash = z.string().regex(/^[\da-f]{64}$/);
const file = z.object({ hash: fileHash, size: z.int().min(0) });
const digests = z.array(z.tuple([id, z.string()]));

/** By type, the fingerprint of the author's declarations. */
const fingerprints = z.record(z.string(), z.string());

/** Who asks: an author's installation, and the name of the stage that it takes the instance to be of. */
const from = z.object({ author: id, stage: word });

/** How far a transfer has come. The instance keeps it with what is staged, so that any process can go on. */
const progress = z.object({
  kind: z.enum(["releases", "fill", "repair"]),
  /** What is staged covers the releases up to this one. */
  since: count,
  /** While all subjects are gone through: the last one that is done. */
  sweep: z.object({ after: id, isThorough: z.boolean(), readsFiles: z.boolean() }).optional(),
  /** While the subjects of the releases up to `until` are gone through. */
  pass: z.object({ until: count, after: id }).optional(),
  /** The newest release when the last piece was read. */
  readAt: position.optional(),
  size: count,
  drift: count,
  startedAt: z.iso.datetime(),
});

const cursor = z.object({ at: position.nullable(), progress: progress.nullable(), ticket: id });

/** Writes that the author has taken, and whose outcome the instance has yet to get. */
const unsettled = z.array(z.object({ id, stream, subject: id }));

/** Each request, with its reply. The author opens every connection, and believes no reply unchecked. */
export const STEPS = {
  /** Changes nothing. Only the instance's own author is told of visitors' writes. */
  greet: {
    request: z.object({ from }),
    reply: z.object({
      owner: from.extend({ stageKey: word }).nullable(),
      cursors: z.record(stream, cursor),
      /** A digest of its roles and access rules. */
      access: word,
      /** Marks of the stage secret that it was given, the secret in use, and the key of server actions. */
      marks: z.object({ given: word, secret: word, actions: word }),
      waiting: count,
      writes: z.array(z.object({ id, subject: id, write: z.unknown() })),
      unsettled,
    }),
  },
  /** Makes the instance this author's. Only a `choice` takes it from another, or from a history that is lost. */
  adopt: {
    request: z.object({
      from,
      stageKey: word,
      stageSecret: z.string(),
      ticket: id,
      choice: z.enum(["overwrite", "hand-back"]).optional(),
    }),
    reply: z.object({}),
  },
  /** Answers once a visitor has written something, or after a while. */
  wait: { request: z.object({ from }), reply: z.object({}) },
  acknowledge: { request: z.object({ from, ids: z.array(id) }), reply: z.object({ unsettled }) },
  /** Compares one bucket. If it differs, the reply lists what the instance has in it, perhaps only `upTo` an id. */
  compare: {
    request: z.object({
      from,
      stream,
      fingerprints,
      after: id,
      upTo: id,
      readsFiles: z.boolean(),
      digest: z.string(),
      loose: z.array(z.string()),
    }),
    reply: z.object({
      /** The types that it declares otherwise. If these are not those in `loose`, nothing was compared. */
      loose: z.array(z.string()),
      found: z.object({ digests, upTo: id, pending: z.array(id) }).optional(),
    }),
  },
  /** Stages parcels and, with `commit`, shows all that is staged. It does neither while files are `wanted`. */
  piece: {
    request: z.object({
      ...{ from, stream, fingerprints, progress },
      ticket: id,
      /** Drops what an earlier transfer has staged. */
      isFirst: z.boolean(),
      parcels: z.array(z.tuple([id, z.unknown()])),
      commit: z.object({ at: position, settles: z.array(id), access: z.unknown().optional() }).optional(),
    }),
    reply: z.object({ ticket: id, wanted: z.array(fileHash) }),
  },
  /** Adds to a file, and says how many of its bytes the instance has. */
  file: {
    request: file.extend({ from, start: z.int().min(0), bytes: z.string() }),
    reply: z.object({ has: z.int().min(0) }),
  },
};

export type Step = keyof typeof STEPS;
export type Request<Name extends Step> = z.output<(typeof STEPS)[Name]["request"]>;
export type Reply<Name extends Step> = z.output<(typeof STEPS)[Name]["reply"]>;

export type Progress = z.output<typeof progress>;
export type Cursor = z.output<typeof cursor>;
export type Fingerprints = z.output<typeof fingerprints>;
export type FileInfo = z.output<typeof file>;

/** The body of a signed reply that is not a success. `now` is the instance's time. */
export const failure = z.object({
  fault: z.enum(["clock", "replayed", "stale", "held", "failed"]),
  message: z.string(),
  now: z.number(),
});

/**
 * Why a step did not succeed. "stale": the instance has moved on, and a new greeting says where to. "held": it needs
 * other code, or something else that no repeat will bring.
 */
export class Setback extends Error {
  constructor(
    readonly fault: z.output<typeof failure>["fault"],
    message: string,
  ) {
    super(message);
  }
}

export function refuseStrange(): never {
  throw new Setback("held", "It does not understand the author. Run the same version of Footlight on both.");
}

/** On an instance: what the author has sent, if it has this shape. */
export function understood<Shape extends z.ZodType>(shape: Shape, given: unknown): z.output<Shape> {
  const parsed = shape.safeParse(given);
  return parsed.success ? parsed.data : refuseStrange();
}
