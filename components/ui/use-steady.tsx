import { useCallback, useLayoutEffect, useRef } from "react";

/** The same function in every render, so that it wakes no memoised child. It calls the newest `handler`. */
export function useSteady<Given extends unknown[], Result>(
  handler: (...given: Given) => Result,
): (...given: Given) => Result {
  const newest = useRef(handler);
  useLayoutEffect(() => {
    newest.current = handler;
  });
  return useCallback((...given) => newest.current(...given), []);
}
