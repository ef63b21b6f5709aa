import { type ComponentProps, type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { loadPart } from "#components/ui/load-part";
import type { LinkDialog } from "./link-dialog";

/** Fetches the dialog ahead of its shortcut, so that the next keys don't reach the text. If that fails, opening tries again. */
export function preloadLinkDialog(): void {
  import("./link-dialog").catch(() => undefined);
}

/** A `LinkDialog` whose code comes when it is first needed. */
export function LazyLinkDialog(props: ComponentProps<typeof LinkDialog>): ReactNode {
  const [part, setPart] = useState<{ LinkDialog: typeof LinkDialog }>();
  const giveUp = useEffectEvent(props.onClose);
  useEffect(() => {
    void loadPart(import("./link-dialog")).then((loaded) => (loaded ? setPart(loaded) : giveUp()));
  }, []);
  return part && <part.LinkDialog {...props} />;
}
