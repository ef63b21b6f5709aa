import Link from "next/link";
import { type ReactNode, useEffect, useState } from "react";
import { ask } from "#components/ui/ask";
import { Button } from "#components/ui/button";
import { FormDialog } from "#components/ui/dialog";
import { confirmLeaving } from "#components/ui/use-leave-warning";
import { discardBackups, listBackups } from "#lib/editing/backup";
import { entryPath } from "../shell/paths";
import styles from "./unsaved-work.module.css";

const POLL_MS = 500;

type Choice = "keep" | "discard";

interface Props {
  author: string;
  onAnswer(choice?: Choice): void;
}

function UnsavedWorkDialog({ author, onAnswer }: Props): ReactNode {
  const [entries, setEntries] = useState(() => listBackups(author));
  useEffect(() => {
    // An editor may still be saving, and then there is nothing left to ask.
    const timer = setInterval(() => {
      const left = listBackups(author);
      if (left.length === 0) onAnswer("keep");
      else setEntries(left);
    }, POLL_MS);
    return () => clearInterval(timer);
  }, [author, onAnswer]);
  return (
    <FormDialog
      title="Some changes are not saved"
      submitLabel="Discard and sign out"
      isDangerous
      onSubmit={() => onAnswer("discard")}
      onClose={() => onAnswer()}
    >
      <p>They are only in this browser. Open an entry to save its changes.</p>
      <ul aria-label="Entries with unsaved changes" className={styles.list}>
        {entries.map(({ id, title }) => (
          <li key={id}>
            <Link href={entryPath(id)} prefetch={false} onClick={() => onAnswer()}>
              {title || "Untitled"}
            </Link>
          </li>
        ))}
      </ul>
      <p>
        If you keep them, they come back when you sign in here again, but others who use this browser could
        read them.
      </p>
      <div>
        <Button onPress={() => onAnswer("keep")}>Keep them and sign out</Button>
      </div>
    </FormDialog>
  );
}

/**
 * Asks what is to become of the author's unsaved work, if there is any: the browser's backups, and then the forms on this
 * screen. It gives what to do on signing out, or undefined if they have cancelled.
 */
export async function askAboutUnsavedWork(author: string): Promise<(() => void) | undefined> {
  const choice =
    listBackups(author).length === 0
      ? "keep"
      : await ask<Choice>((answer) => <UnsavedWorkDialog author={author} onAnswer={answer} />);
  if (!choice || !confirmLeaving()) return undefined;
  return choice === "discard" ? () => discardBackups(author) : () => undefined;
}
