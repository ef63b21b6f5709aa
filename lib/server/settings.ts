import { resolve } from "node:path";
import { z } from "zod";
import type { MediaSettings } from "#lib/assets/open-media";
import type { SmtpSettings } from "#lib/mail/mailer";
import type { LogSettings } from "#lib/monitoring/log";
import { causeOf } from "#lib/operations/errors";
import { Refusal } from "#lib/operations/refusal";
import { type AllowedRanges, readRanges } from "#lib/outbound/guard";
import type { Topology } from "#lib/publishing/stages";
import { readStageList, secretText, type Sending } from "#lib/replication/settings";
import { basePathFrom } from "./base-path";
import { addressReader, type AddressReader } from "./client-address";
import { secretsIn } from "./secrets";
import type { RateLimitSettings } from "./security/rate-limit";

/** How one process runs: its flags and environment, checked. */
export interface Settings {
  readonly projectDir: string;
  readonly dataDir: string;
  readonly host: string;
  readonly port: number;
  readonly databaseUrl: string | undefined;
  readonly origin: string | undefined;
  readonly basePath: string;
  readonly secret: string | undefined;
  readonly role: Topology["role"] | undefined;
  /** On an instance: the secret that the author signs with, then the one before it. */
  readonly replicationSecrets: readonly string[];
  readonly sending: Sending;
  readonly log: LogSettings;
  readonly metricsToken: string | undefined;
  /** How long open requests may take to end, when the server stops. */
  readonly drainSeconds: number;
  readonly rateLimit: RateLimitSettings;
  readonly pageCacheBytes: number;
  readonly cdnSeconds: number;
  /** How many processes serve. */
  readonly workers: number;
  readonly media: MediaSettings;
  readonly smtp: SmtpSettings | undefined;
  readonly addressOf: AddressReader;
  readonly allowedRanges: AllowedRanges;
  /** The origins whose pages may call the API, or "*". */
  readonly apiOrigins: readonly string[];
  readonly firstAdministrator: { readonly email: string; readonly password: string } | undefined;
}

export interface Flags {
  readonly dataDir?: string;
  readonly host?: string;
  readonly port?: string;
  readonly workers?: string;
}

const urlWith = (protocol: RegExp, error: string) =>
  z.string().refine((text) => URL.canParse(text) && protocol.test(new URL(text).protocol), error);

const port = z
  .string()
  .refine((text) => /^\d+$/.test(text) && Number(text) <= 65535, {
    error: ({ input }) => `must be a number from 0 to 65535, not "${String(input)}".`,
  })
  .transform(Number);

const amount = (most: number, fallback: number) =>
  z.coerce.number(`must be a number above 0, up to ${most}.`).positive().max(most).default(fallback);

const whole = (most: number, fallback: number, least = 1) =>
  z.coerce
    .number(`must be a whole number from ${least} to ${most}.`)
    .refine(
      (number) => Number.isInteger(number) && number >= least && number <= most,
      `must be a whole number from ${least} to ${most}.`,
    )
    .default(fallback);

const LOG_LEVELS = ["debug", "info", "warn", "error", "silent"];

// No message repeats a value that may hold a password.
const variables = z.object({
  "--port": port.optional(),
  PORT: port.default(3000),
  "--workers": whole(64, 1),
  FOOTLIGHT_PAGE_CACHE_MB: whole(100_000, 128, 0),
  FOOTLIGHT_CDN_SECONDS: whole(31_536_000, 0, 0),
  HOST: z.string().default("127.0.0.1"),
  DATABASE_URL: z
    .string()
    .regex(/^postgres(ql)?:\/\//, "must look like postgres://user:password@host:5432/database.")
    .optional(),
  FOOTLIGHT_URL: urlWith(/^https?:$/, "must be an address such as https://www.example.org.").optional(),
  FOOTLIGHT_SECRET: secretText.optional(),
  FOOTLIGHT_ADMIN_EMAIL: z.string().optional(),
  FOOTLIGHT_ADMIN_PASSWORD: z.string().optional(),
  FOOTLIGHT_LOG_LEVEL: z.enum(LOG_LEVELS, `must be one of ${LOG_LEVELS.join(", ")}.`).default("info"),
  FOOTLIGHT_METRICS_TOKEN: secretText.optional(),
  FOOTLIGHT_DRAIN_SECONDS: whole(3600, 20, 0),
  // S3 takes at most 5 GB in one request.
  FOOTLIGHT_MAX_UPLOAD_MB: amount(5000, 500),
  FOOTLIGHT_MAX_MEGAPIXELS: amount(2000, 100),
  FOOTLIGHT_IMAGE_CONCURRENCY: amount(64, 2).transform(Math.ceil),
  FOOTLIGHT_S3_BUCKET: z.string().optional(),
  FOOTLIGHT_S3_ENDPOINT: urlWith(
    /^https?:$/,
    "must be an address such as https://s3.example.org.",
  ).optional(),
  FOOTLIGHT_S3_REGION: z.string().default("us-east-1"),
  FOOTLIGHT_S3_ACCESS_KEY_ID: z.string().optional(),
  FOOTLIGHT_S3_SECRET_ACCESS_KEY: z.string().optional(),
  FOOTLIGHT_SMTP_URL: urlWith(/^smtps?:$/, "must look like smtps://user:password@host:465.").optional(),
  FOOTLIGHT_MAIL_FROM: z
    .string()
    .regex(/^[^\r\n@]+@[^\s@]+$/, "must look like Playhouse <hello@example.org>.")
    .optional(),
  FOOTLIGHT_TRUSTED_PROXIES: z.string().optional(),
  FOOTLIGHT_REQUESTS_PER_MINUTE: whole(100_000_000, 3000, 0),
  FOOTLIGHT_ALLOW_ADDRESSES: z.string().optional(),
  FOOTLIGHT_API_ORIGINS: z
    .string()
    .default("")
    .transform((text) => text.split(/[\s,]+/).filter(Boolean))
    .refine(
      (origins) =>
        origins.every((one) => one === "*" || (/^https?:\/\/[^/*]+\/?$/.test(one) && URL.canParse(one))),
      "must be *, or list origins such as https://app.example.org.",
    ),
  FOOTLIGHT_ROLE: z.enum(["author", "public"], 'must be "author" or "public".').optional(),
  FOOTLIGHT_STAGES: z.string().optional(),
  FOOTLIGHT_REPLICATION_SECRET: secretText.optional(),
  FOOTLIGHT_REPLICATION_SECRET_PREVIOUS: secretText.optional(),
  FOOTLIGHT_REPLICATION_PAUSED: z.stringbool('must be "true" or "false".').default(false),
  FOOTLIGHT_REPLICATION_PROXY: z
    .enum(["system", "bypass"], 'must be "system" or "bypass".')
    .default("bypass"),
  FOOTLIGHT_REPLICATION_CONCURRENCY: whole(100, 10),
  FOOTLIGHT_REPLICATION_KEEP_DAYS: whole(3650, 30),
  FOOTLIGHT_REPLICATION_VERIFY_MINUTES: amount(10_080, 60),
  FOOTLIGHT_REPLICATION_TIMEOUT_SECONDS: amount(3600, 15),
});

export const SETTING_NAMES: readonly string[] = [
  ...Object.keys(variables.shape).filter((name) => !name.startsWith("--")),
  "FOOTLIGHT_BASE_PATH",
];

/** Refuses a bad setting with one line that names it. An empty variable counts as unset. */
export function readSettings(flags: Flags, env: Readonly<Record<string, string | undefined>>): Settings {
  const given = Object.fromEntries(Object.entries(env).filter(([, value]) => value));
  const parsed = variables.safeParse({ ...given, "--port": flags.port, "--workers": flags.workers });
  if (!parsed.success) {
    throw new Refusal(
      "bad-setup",
      parsed.error.issues.map(({ path, message }) => `${path.join()} ${message}`).join(" "),
    );
  }
  const { data } = parsed;
  const { FOOTLIGHT_ADMIN_EMAIL: email, FOOTLIGHT_ADMIN_PASSWORD: password } = data;
  if (!email !== !password) {
    throw new Refusal(
      "bad-setup",
      "Set both FOOTLIGHT_ADMIN_EMAIL and FOOTLIGHT_ADMIN_PASSWORD, or neither.",
    );
  }
  return {
    projectDir: process.cwd(),
    dataDir: resolve(flags.dataDir ?? ".footlight"),
    host: flags.host ?? data.HOST,
    port: data["--port"] ?? data.PORT,
    databaseUrl: data.DATABASE_URL,
    origin: data.FOOTLIGHT_URL && new URL(data.FOOTLIGHT_URL).origin,
    basePath: basePathFrom(env),
    secret: data.FOOTLIGHT_SECRET,
    ...replicationFrom(data),
    log: { level: data.FOOTLIGHT_LOG_LEVEL, secrets: secretsIn(env) },
    metricsToken: data.FOOTLIGHT_METRICS_TOKEN,
    drainSeconds: data.FOOTLIGHT_DRAIN_SECONDS,
    rateLimit: {
      perMinute: data.FOOTLIGHT_REQUESTS_PER_MINUTE,
      hasTrustedProxies: data.FOOTLIGHT_TRUSTED_PROXIES !== undefined,
    },
    pageCacheBytes: data.FOOTLIGHT_PAGE_CACHE_MB * 1e6,
    cdnSeconds: data.FOOTLIGHT_CDN_SECONDS,
    workers: data["--workers"],
    media: {
      megabytes: data.FOOTLIGHT_MAX_UPLOAD_MB,
      megapixels: data.FOOTLIGHT_MAX_MEGAPIXELS,
      concurrency: data.FOOTLIGHT_IMAGE_CONCURRENCY,
      s3: s3From(data),
    },
    smtp: smtpFrom(data),
    addressOf: readerFor(data.FOOTLIGHT_TRUSTED_PROXIES),
    allowedRanges: readRanges(data.FOOTLIGHT_ALLOW_ADDRESSES),
    apiOrigins: data.FOOTLIGHT_API_ORIGINS.map((one) => (one === "*" ? one : new URL(one).origin)),
    firstAdministrator: email && password ? { email, password } : undefined,
  };
}

function replicationFrom(
  data: z.output<typeof variables>,
): Pick<Settings, "role" | "replicationSecrets" | "sending"> {
  const { FOOTLIGHT_ROLE: role, FOOTLIGHT_STAGES: stages, FOOTLIGHT_REPLICATION_SECRET: secret } = data;
  if (role === "public" && !secret)
    throw new Refusal(
      "bad-setup",
      "A public instance needs FOOTLIGHT_REPLICATION_SECRET, of 32 characters or more.",
    );
  if (role === "public" && stages)
    throw new Refusal(
      "bad-setup",
      "FOOTLIGHT_STAGES holds the secrets of all instances, and is for the author alone. Unset it here.",
    );
  return {
    role,
    replicationSecrets: [secret, data.FOOTLIGHT_REPLICATION_SECRET_PREVIOUS].flatMap((one) => one ?? []),
    sending: {
      stages: stages ? readStageList(stages) : [],
      isPaused: data.FOOTLIGHT_REPLICATION_PAUSED,
      usesProxy: data.FOOTLIGHT_REPLICATION_PROXY === "system",
      concurrency: data.FOOTLIGHT_REPLICATION_CONCURRENCY,
      keptDays: data.FOOTLIGHT_REPLICATION_KEEP_DAYS,
      verifyMinutes: data.FOOTLIGHT_REPLICATION_VERIFY_MINUTES,
      timeoutSeconds: data.FOOTLIGHT_REPLICATION_TIMEOUT_SECONDS,
    },
  };
}

function smtpFrom({
  FOOTLIGHT_SMTP_URL: url,
  FOOTLIGHT_MAIL_FROM: from,
}: z.output<typeof variables>): SmtpSettings | undefined {
  if (url && !from)
    throw new Refusal("bad-setup", "FOOTLIGHT_SMTP_URL needs FOOTLIGHT_MAIL_FROM, the sender's address.");
  return url && from ? { url, from } : undefined;
}

function readerFor(proxies = ""): AddressReader {
  try {
    return addressReader(proxies.split(/[\s,]+/).filter(Boolean));
  } catch (error) {
    throw new Refusal(
      "bad-setup",
      `FOOTLIGHT_TRUSTED_PROXIES must list addresses or ranges such as 10.0.0.0/8 (${causeOf(error)}).`,
    );
  }
}

function s3From(data: z.output<typeof variables>): MediaSettings["s3"] {
  const { FOOTLIGHT_S3_BUCKET: bucket, FOOTLIGHT_S3_ENDPOINT: endpoint, FOOTLIGHT_S3_REGION: region } = data;
  const { FOOTLIGHT_S3_ACCESS_KEY_ID: accessKeyId, FOOTLIGHT_S3_SECRET_ACCESS_KEY: secretAccessKey } = data;
  if (bucket && accessKeyId && secretAccessKey)
    return { bucket, endpoint, region, accessKeyId, secretAccessKey };
  if (!(bucket || endpoint || accessKeyId || secretAccessKey)) return undefined;
  throw new Refusal(
    "bad-setup",
    "S3 storage needs FOOTLIGHT_S3_BUCKET, FOOTLIGHT_S3_ACCESS_KEY_ID and FOOTLIGHT_S3_SECRET_ACCESS_KEY.",
  );
}
