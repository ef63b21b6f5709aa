import { type ReactNode, useEffect, useRef, useState } from "react";
import { useEditor } from "../editor-context";
import styles from "./canvas.module.css";
import { Overlay } from "./overlay";
import { useBoxes, usePage } from "./use-page";
import { usePointing } from "./use-pointing";

export const DEVICE_WIDTHS = { phone: 390, tablet: 820, desktop: 1200 };

const LONGEST_WAIT_MS = 500;

export type Device = keyof typeof DEVICE_WIDTHS;

/** The real page, to edit on. It is as wide as the device, and scaled down where there is less room. */
export function Canvas({ url, device }: { url: string; device: Device }): ReactNode {
  const { session } = useEditor();
  const [holder, frame] = [useRef<HTMLDivElement>(null), useRef<HTMLIFrameElement>(null)];
  const [room, setRoom] = useState<number>();
  const width = Math.max(DEVICE_WIDTHS[device], device === "desktop" ? (room ?? 0) : 0);
  const scale = Math.min((room || width) / width, 1);

  // Rendering while a text is typed in place would move its caret.
  const [isTyping, setTyping] = useState(false);
  const page = usePage(frame, session, isTyping);
  const boxes = useBoxes(page, scale);
  const pointing = usePointing(page, boxes, setTyping);

  useEffect(() => {
    const observer = new ResizeObserver(([entry]) => setRoom(entry?.contentRect.width));
    if (holder.current) observer.observe(holder.current);
    return () => observer.disconnect();
  }, [holder]);

  // The frame shares the form's thread, and a long page would keep that from becoming usable.
  const [isDue, setDue] = useState(false);
  useEffect(() => {
    const begin = (): void => setDue(true);
    if ("requestIdleCallback" in window) requestIdleCallback(begin, { timeout: LONGEST_WAIT_MS });
    else setTimeout(begin);
  }, []);

  return (
    <div ref={holder} className={styles.holder}>
      <div className={styles.device} style={{ width: width * scale }} onPointerLeave={pointing.leave}>
        <Overlay {...{ frame, boxes, pointing }} />
        {/* It loads only now, so that the editor is there to hear that it is ready. */}
        {isDue && room !== undefined && (
          <iframe
            ref={frame}
            src={url}
            title="Preview of the draft"
            style={{ width, height: `${100 / scale}%`, transform: `scale(${scale})` }}
          />
        )}
      </div>
    </div>
  );
}
