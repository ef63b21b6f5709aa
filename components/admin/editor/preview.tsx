import { useEffect, useRef, type ReactNode } from "react";
import { PREVIEW_READY, REFRESH_PREVIEW } from "#lib/editing/preview-messages";
import styles from "./editor.module.css";

/** The saved draft as visitors would see it. It follows each new revision without reloading. */
export function Preview({ url, revision }: { url: string; revision: string }): ReactNode {
  const frame = useRef<HTMLIFrameElement>(null);
  const shown = useRef(revision);

  useEffect(() => {
    const content = frame.current?.contentWindow;
    const refresh = (): void => content?.postMessage(REFRESH_PREVIEW, location.origin);
    if (revision === shown.current || !content) return;
    shown.current = revision;
    // With a sign-in that had expired, the frame may have been sent elsewhere.
    const path = frame.current?.contentDocument?.location.pathname;
    if (path !== url && path !== "blank") content.location.replace(url);
    // A frame that is still loading misses the message, and may hold an older revision.
    const onReady = ({ source, data }: MessageEvent): void =>
      void (source === content && data === PREVIEW_READY && refresh());
    addEventListener("message", onReady);
    refresh();
    return () => removeEventListener("message", onReady);
  }, [url, revision]);

  return (
    <div className={styles.preview}>
      <iframe ref={frame} src={url} title="Preview of the draft" />
    </div>
  );
}
