"use client";

import { X } from "lucide-react";
import { useSyncExternalStore, type ReactNode } from "react";
import { Button, IconButton } from "./button";
import styles from "./toast.module.css";

interface Options {
  /** An error stays until it is dismissed. */
  readonly isError?: boolean;
  readonly action?: { readonly label: string; run(): unknown };
}

const SHOWN_MS = 8000;

let current: ({ readonly message: string } & Options) | undefined;
const watchers = new Set<() => void>();

function show(next: typeof current): void {
  current = next;
  for (const watcher of watchers) watcher();
}

function subscribe(watcher: () => void): () => void {
  watchers.add(watcher);
  return () => watchers.delete(watcher);
}

/** Tells the author what has just happened. It replaces the previous message. */
export function toast(message: string, options: Options = {}): void {
  const shown = { message, ...options };
  show(shown);
  if (!options.isError) setTimeout(() => current === shown && show(undefined), SHOWN_MS);
}

export function Toasts(): ReactNode {
  const shown = useSyncExternalStore(
    subscribe,
    () => current,
    () => undefined,
  );
  return (
    <div role="status" aria-label="Notifications" className={styles.region} data-react-aria-top-layer>
      {shown && (
        <div className={styles.toast} data-error={shown.isError || undefined}>
          <p>{shown.message}</p>
          {shown.action && (
            <Button
              size="small"
              onPress={() => {
                show(undefined);
                shown.action?.run();
              }}
            >
              {shown.action.label}
            </Button>
          )}
          <IconButton icon={X} size="small" label="Dismiss" onPress={() => show(undefined)} />
        </div>
      )}
    </div>
  );
}
