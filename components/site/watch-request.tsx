import { workUnitAsyncStorage } from "next/dist/server/app-render/work-unit-async-storage.external";
import type { Reading } from "#lib/cache/reading";

/**
 * A render for everyone has no cookies and no headers. This notices a view that calls `cookies()` or `headers()` all the
 * same, so that its page is rendered again for each request. Next.js has no public way to ask.
 */
export function watchRequest(reading: Reading): void {
  const store = workUnitAsyncStorage.getStore();
  for (const name of ["cookies", "headers"]) {
    const property = store && Object.getOwnPropertyDescriptor(store, name);
    if (!property?.get) return void (reading.isPersonal = true);
    Object.defineProperty(store, name, {
      ...property,
      get: () => ((reading.isPersonal = true), property.get?.call(store)),
    });
  }
}
