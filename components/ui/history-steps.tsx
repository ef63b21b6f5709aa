type Guard = (event: PopStateEvent) => void;

let guard: Guard | undefined;

/** Lets a guard hear of Back and Forward before the router does, until the signal ends that. */
export function guardHistorySteps(next: Guard, signal: AbortSignal): void {
  guard = next;
  signal.addEventListener("abort", () => (guard = undefined));
}

// The window calls its listeners in the order in which they were added, and the router changes the screen at once.
// So this file is part of the admin's first load, which runs before the router listens.
if (typeof window !== "undefined") addEventListener("popstate", (event) => guard?.(event));
