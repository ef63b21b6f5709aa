import { format } from "node:util";
import { destination, type DestinationStream, type Logger, pino, stdTimeFunctions } from "pino";
import { causeOf, codeOf } from "#lib/operations/errors";
import { exchanges } from "#lib/server/runtime";

export interface LogSettings {
  readonly level: string;
  /** They are blanked wherever they turn up. */
  readonly secrets: readonly string[];
}

/** A shorter password is likely to be a word of the log's own too, such as "postgres". */
const SHORTEST_SECRET = 10;
/** What waits while the log's disk is full. Later lines are dropped. */
const WAITING_BYTES = 1e6;

/** Drizzle's errors list a statement's parameters. This matches them within a JSON text, up to the next frame of a stack. */
const PARAMETERS = /\\nparams: (?:(?!\\n +at )(?:[^"\\]|\\.))*/g;
const CREDENTIALS = /\bflt_[\w-]{20,}|(?<=:\/\/[^\s/:@"\\]{0,100}:)[^\s/@"\\]+(?=@)/g;

/** JSON lines, by default on standard error. Each that is written during a request has its id. */
export function openLog(
  { level, secrets }: LogSettings,
  stream: DestinationStream = standardError(),
): Logger {
  const written = secrets
    .filter(({ length }) => length >= SHORTEST_SECRET)
    .map((secret) => JSON.stringify(secret).slice(1, -1));
  const blank = (line: string): string =>
    written.reduce(
      (text, secret) => text.replaceAll(secret, "[secret]"),
      line.replace(PARAMETERS, "").replace(CREDENTIALS, "[secret]"),
    );
  return pino(
    {
      level,
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      mixin: () => ({ requestId: exchanges.getStore()?.id }),
      serializers: { err: describeError },
      hooks: { streamWrite: blank },
    },
    stream,
  );
}

/** Next.js reports a failed render on the console, in lines that no collector of logs could read. This gives the way back. */
export function logConsole(log: Logger): () => void {
  const { warn, error } = console;
  for (const level of ["warn", "error"] as const) {
    console[level] = (...parts: unknown[]): void => {
      const err = parts.find((part) => part instanceof Error);
      log[level]({ err }, format(...parts.map((part) => (part instanceof Error ? causeOf(part) : part))));
    };
  }
  return () => Object.assign(console, { warn, error });
}

function standardError(): DestinationStream {
  return destination({ dest: process.stderr.fd, sync: true, maxLength: WAITING_BYTES }).on(
    "error",
    () => undefined,
  );
}

/** An error's other properties are left out: those of PostgreSQL hold whole rows, and those of a request its headers. */
function describeError(error: unknown): object | undefined {
  if (error === undefined) return undefined;
  if (!(error instanceof Error)) return { message: String(error) };
  return {
    type: error.name,
    message: causeOf(error),
    code: codeOf(error) || codeOf(error.cause) || undefined,
    stack: error.stack
      ?.split("\n")
      .filter((line) => /^ +at /.test(line))
      .join("\n"),
  };
}
