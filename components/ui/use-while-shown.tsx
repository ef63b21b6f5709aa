"use client";

import { useEffect, useRef } from "react";

/**
 * For the end of slow work, such as an upload: it calls the newest handler, and none once the component has gone.
 * An older one would write back the values of its time.
 */
export function useWhileShown<Value>(handler: (value: Value) => unknown): (value: Value) => void {
  const newest = useRef<typeof handler>(undefined);
  useEffect(() => {
    newest.current = handler;
    return () => void (newest.current = undefined);
  });
  return (value) => void newest.current?.(value);
}
