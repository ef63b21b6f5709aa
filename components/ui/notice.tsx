import { CircleAlert, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import styles from "./notice.module.css";

interface Props {
  tone: "warning" | "danger";
  action?: ReactNode;
  children: ReactNode;
}

export function Notice({ tone, action, children }: Props): ReactNode {
  return (
    <div role="alert" className={styles.notice} data-tone={tone}>
      {tone === "danger" ? <CircleAlert /> : <TriangleAlert />}
      <div className={styles.body}>{children}</div>
      {action}
    </div>
  );
}
