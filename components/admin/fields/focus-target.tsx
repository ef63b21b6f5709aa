import { use, useEffect, useRef, type ReactNode } from "react";
import { FocusRequestContext } from "#components/ui/field-context";
import type { Path } from "#lib/operations/refusal";

/** In order of preference: what one types in comes before a field's own buttons. */
const CONTROLS = [
  "[contenteditable], textarea, input:not([tabindex='-1'], [type=color]), [data-control]",
  "button",
];
const MAX_FRAMES = 30;

/** Takes the focus when its path is asked for. */
export function FocusTarget({ path, children }: { path: Path; children: ReactNode }): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  const request = use(FocusRequestContext);
  const wanted = request?.path === path.join(".") ? request : undefined;
  useEffect(() => {
    if (!wanted) return;
    let frames = 0;
    // An editor may draw its control a few frames after it mounts.
    let frame = requestAnimationFrame(function look() {
      const control = CONTROLS.map((selector) => element.current?.querySelector<HTMLElement>(selector)).find(
        Boolean,
      );
      const isDrawing = element.current?.querySelector("[aria-busy='true']") != null;
      if (isDrawing && frames++ < MAX_FRAMES) return void (frame = requestAnimationFrame(look));
      element.current?.scrollIntoView({ block: "nearest" });
      control?.focus({ preventScroll: true });
      wanted.onDone();
    });
    return () => cancelAnimationFrame(frame);
  }, [wanted]);
  return <div ref={element}>{children}</div>;
}
