"use client";

import { useSyncExternalStore, type ReactNode } from "react";

const MINUTE = 60_000;
const UNITS = [
  ["minute", 1, 60],
  ["hour", 60, 24],
  ["day", 24 * 60, 7],
] as const;

function everyMinute(tick: () => void): () => void {
  const timer = setInterval(tick, MINUTE);
  return () => clearInterval(timer);
}

function inWords(date: Date): string {
  const minutes = Math.trunc((Date.now() - date.getTime()) / MINUTE);
  if (minutes === 0) return "just now";
  const [unit, length] = UNITS.find(([, size, most]) => Math.abs(minutes) < size * most) ?? [];
  if (!unit) return date.toLocaleDateString("en-GB", { dateStyle: "medium" });
  return new Intl.RelativeTimeFormat("en").format(-Math.trunc(minutes / length), unit);
}

/** Filled in by the browser, which knows the author's clock and time zone. */
export function TimeAgo({ date }: { date: Date }): ReactNode {
  const words = useSyncExternalStore(
    everyMinute,
    () => inWords(date),
    () => "",
  );
  return (
    <time dateTime={date.toISOString()} title={words && date.toLocaleString()}>
      {words}
    </time>
  );
}

/** The day and the time, in the author's zone. */
export function LocalTime({ date }: { date: Date }): ReactNode {
  const words = useSyncExternalStore(
    everyMinute,
    () => date.toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" }),
    () => "",
  );
  return <time dateTime={date.toISOString()}>{words}</time>;
}
