import styles from "./button.module.css";
import { classes } from "./classes";

export interface Look {
  variant?: "plain" | "primary" | "quiet" | "danger";
  size?: "normal" | "small";
  className?: string;
}

/** The classes of a button, also for a link that should look like one. */
export function buttonLook({ variant = "plain", size = "normal", className }: Look = {}): string {
  return classes(styles.button, styles[variant], styles[size], className);
}
