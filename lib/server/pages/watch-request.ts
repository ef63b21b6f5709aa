import type { AsyncLocalStorage } from "node:async_hooks";
import { createRequire } from "node:module";
import type { Reading } from "#lib/cache/reading";
import { exchanges } from "../runtime";
import type { NextHandler } from "./capture";

const STORAGE = "next/dist/server/app-render/work-unit-async-storage.external";

/**
 * A render for everyone has no cookies and no headers. This notices code that calls `cookies()` or `headers()` all the
 * same, so that its page is rendered again for each request. Next.js has no public way to ask. If its private way
 * changes, every page counts as personal.
 */
export function watchingRequests(next: NextHandler): NextHandler {
  const storage: AsyncLocalStorage<object> = createRequire(import.meta.url)(STORAGE).workUnitAsyncStorage;
  const run = storage.run.bind(storage) as (store: object, ...rest: unknown[]) => never;
  const watched = new WeakSet<Reading>();
  storage.run = (store: object, ...rest: unknown[]) => {
    const reading = exchanges.getStore()?.reading;
    if (reading && !watched.has(reading) && watch(store, reading)) watched.add(reading);
    return run(store, ...rest);
  };
  return async (request, response) => {
    const reading = exchanges.getStore()?.reading;
    await next(request, response);
    if (reading && !watched.has(reading)) reading.isPersonal = true;
  };
}

/** It says whether the store is that of a request. */
function watch(store: object | undefined, reading: Reading): boolean {
  return ["cookies", "headers"].every((name) => {
    const read = store && Object.getOwnPropertyDescriptor(store, name)?.get;
    return (
      read &&
      Object.defineProperty(store, name, { get: () => ((reading.isPersonal = true), read.call(store)) })
    );
  });
}
