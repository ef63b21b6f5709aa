import { MessageSquare } from "lucide-react";
import { createContext, type ReactNode, use } from "react";
import { classes } from "#components/ui/classes";
import type { Path } from "#lib/operations/refusal";
import { count } from "../shell/count";
import styles from "./review.module.css";

/** What an editor tells its fields about their comments. Paths are joined with dots. */
export interface Commenting {
  countAt(path: string): number;
  openAt(path: string): void;
}

export const CommentingContext = createContext<Commenting | undefined>(undefined);

/** Without comments it shows only under the pointer, and the keyboard's way is the tab Comments. */
export function CommentButton({ path, isInBar }: { path: Path; isInBar?: boolean }): ReactNode {
  const commenting = use(CommentingContext);
  const at = path.join(".");
  const number = commenting?.countAt(at) ?? 0;
  const isQuiet = number === 0 && !isInBar;
  return (
    commenting && (
      <button
        type="button"
        title="Comment"
        aria-label={number > 0 ? count(number, "open comment") : "Add a comment"}
        tabIndex={isQuiet ? -1 : undefined}
        className={classes(styles.pin, !isInBar && styles.floating)}
        data-open={number > 0 || undefined}
        onClick={() => commenting.openAt(at)}
      >
        <MessageSquare />
        {number > 0 && number}
      </button>
    )
  );
}
