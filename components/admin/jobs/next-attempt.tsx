import type { ReactNode } from "react";
import { LocalTime } from "../shell/time-ago";

const isWithinAMinute = (at: Date): boolean => at.getTime() - Date.now() < 60_000;

/** The sentence that says when failed work is tried next, or that it is not. */
export function NextAttempt({ at }: { at: Date | undefined }): ReactNode {
  if (!at) return "No further attempt is planned.";
  if (isWithinAMinute(at)) return "The next attempt is due within a minute.";
  return (
    <>
      The next attempt is on <LocalTime date={at} />.
    </>
  );
}
