"use client";

import { X } from "lucide-react";
import { useSyncExternalStore, type ReactNode } from "react";
import { Button, IconButton } from "./button";
import styles from "./toast.module.css";
import { createSignal } from "./signal";

interface Options {
  /** An error stays until it is dismissed. */
  readonly isError?: boolean;
  /** It stays until another replaces it, as one about work that is under way does. */
  readonly stays?: boolean;
  readonly action?: { readonly label: string; run(): unknown };
}

const SHOWN_MS = 8000;

const current = createSignal<({ readonly message: string } & Options) | undefined>(undefined);

/** Tells the author what has just happened. It replaces the previous message. */
export function toast(message: string, options: Options = {}): void {
  const shown = { message, ...options };
  current.set(shown);
  if (!options.isError && !options.stays)
    setTimeout(() => current.get() === shown && current.set(undefined), SHOWN_MS);
}

/** Whether this message has been neither dismissed nor replaced. */
export function isToastShown(message: string): boolean {
  return current.get()?.message === message;
}

/** Takes this message away, unless another has replaced it. */
export function dismissToast(message: string): void {
  if (isToastShown(message)) current.set(undefined);
}

export function Toasts(): ReactNode {
  const shown = useSyncExternalStore(current.subscribe, current.get, () => undefined);
  return (
    <div role="status" aria-label="Notifications" className={styles.region} data-react-aria-top-layer>
      {shown && (
        <div className={styles.toast} data-error={shown.isError || undefined}>
          <p>{shown.message}</p>
          {shown.action && (
            <Button
              size="small"
              onPress={async () => {
                if (current.get() !== shown) return;
                current.set(undefined);
                shown.action?.run();
              }}
            >
              {shown.action.label}
            </Button>
          )}
          <IconButton icon={X} size="small" label="Dismiss" onPress={() => current.set(undefined)} />
        </div>
      )}
    </div>
  );
}
