import { type ReactNode, useEffect, useState } from "react";
import { newId } from "#lib/content/ids";
import { settle } from "#lib/operations/outcome";
import { reportPresenceAction } from "../actions/history";
import styles from "./editor-bar.module.css";
import { useEditor } from "./editor-context";

const EVERY_MS = 5000;

/** Who else has the entry open. While someone does, what they save is taken in. */
export function Presence(): ReactNode {
  const {
    entry: { id },
    session,
  } = useEditor();
  const [others, setOthers] = useState<readonly string[]>([]);

  useEffect(() => {
    const window = newId();
    let timer = setTimeout(tell);
    let isOpen = true;
    async function tell(): Promise<void> {
      const outcome = navigator.onLine ? await settle(reportPresenceAction({ id, window })) : undefined;
      if (!isOpen) return;
      const { others = [], revision } = outcome?.ok ? outcome.value : {};
      setOthers(others);
      if (others.length > 0 && revision !== session.getView().saved.revision) void session.refresh();
      timer = setTimeout(tell, EVERY_MS);
    }
    return () => {
      isOpen = false;
      clearTimeout(timer);
      void settle(reportPresenceAction({ id, window, isLeaving: true }));
    };
  }, [id, session]);

  return (
    <span role="status" aria-label="Also here" className={styles.presence}>
      {others.length > 0 &&
        `${new Intl.ListFormat("en-GB").format(others)} ${others.length > 1 ? "are" : "is"} here too`}
    </span>
  );
}
