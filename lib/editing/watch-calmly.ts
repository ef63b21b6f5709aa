import type { DraftSession, DraftView } from "./draft-session";

const PAUSE_MS = 300;

/**
 * Like `subscribe`, for a watcher that is costly to wake. A key that changes nothing but the document is told of
 * at the next pause. All else is told at once.
 */
export function watchCalmly(
  session: Pick<DraftSession, "subscribe" | "getView">,
  watcher: () => void,
): () => void {
  let last = session.getView();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const stop = session.subscribe((isTyping) => {
    const [before, view] = [last, session.getView()];
    last = view;
    const changed = (Object.keys(view) as (keyof DraftView)[]).filter((name) => view[name] !== before[name]);
    if (changed.length === 0) return;
    clearTimeout(timer);
    if (isTyping && changed.every((name) => name === "document")) timer = setTimeout(watcher, PAUSE_MS);
    else watcher();
  });
  return () => (stop(), clearTimeout(timer));
}
