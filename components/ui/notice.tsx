import { CircleAlert, Info, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "./button";
import styles from "./notice.module.css";

interface Props {
  tone: "info" | "warning" | "danger";
  action?: ReactNode;
  children: ReactNode;
}

export function Notice({ tone, action, children }: Props): ReactNode {
  return (
    <div role={tone === "info" ? "note" : "alert"} className={styles.notice} data-tone={tone}>
      {tone === "danger" ? <CircleAlert /> : tone === "info" ? <Info /> : <TriangleAlert />}
      <div className={styles.body}>{children}</div>
      {action}
    </div>
  );
}

/** Stands in for something that could not be loaded. */
export function RetryNotice({ message, onRetry }: { message: string; onRetry(): void }): ReactNode {
  return (
    <Notice
      tone="warning"
      action={
        <Button size="small" onPress={onRetry}>
          Try again
        </Button>
      }
    >
      {message}
    </Notice>
  );
}
