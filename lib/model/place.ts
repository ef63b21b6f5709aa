import { relative } from "node:path";
import { fileURLToPath } from "node:url";

/** What every declaration has. */
export interface Declaration {
  readonly key: string;
  /** The file and line that declared it, for messages about mistakes. */
  readonly place: string;
}

/** The file and line from which `define` was called. */
export function placeOfCall(define: (...parameters: never[]) => unknown): string {
  const trace: { stack?: string } = {};
  Error.captureStackTrace(trace, define);
  const [, file, line] =
    trace.stack?.split("\n")[1]?.match(/(?:\(|at (?:async )?)([^(]+?)(?:\?[^:]*)?:(\d+):\d+\)?$/) ?? [];
  if (!file) return "an unknown place";
  return `${relative(process.cwd(), file.startsWith("file:") ? fileURLToPath(file) : file)}:${line}`;
}

export function fileOf(place: string): string {
  return place.replace(/:\d+$/, "");
}
