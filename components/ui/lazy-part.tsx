import { type ComponentType, lazy, type ReactNode } from "react";
import { Notice } from "./notice";

function Missing(): ReactNode {
  return <Notice tone="warning">This can’t be shown. Check your connection, and reload the page.</Notice>;
}

/** A component whose code comes when it is first shown. If it can't be had, the rest of the screen stays. */
export function lazyPart<Props extends object>(
  load: () => Promise<ComponentType<Props>>,
): ComponentType<Props> {
  return lazy(async () => ({ default: await load().catch((): ComponentType<Props> => Missing) }));
}
