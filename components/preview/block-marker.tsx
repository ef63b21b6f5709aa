"use client";

import { Fragment, type FragmentInstance, type ReactNode, useEffect, useRef } from "react";
import { BLOCK_ATTRIBUTE, SECTION_ATTRIBUTE } from "#lib/editing/canvas-protocol";

/** What each block showed last. It is not state, since a layout may mount its sections anew. */
const lastShown = new Map<string, ReactNode>();

/** Marks a block's outermost elements for the editor. An element of its own would change what the site's CSS matches. */
export function BlockMarker({
  id,
  section,
  children,
}: {
  id: string;
  section: string;
  /** Without them, the block stays as it was. */
  children?: ReactNode;
}): ReactNode {
  const fragment = useRef<FragmentInstance>(null);

  useEffect(() => {
    // React hands a fragment's elements, later ones too, only to an observer.
    const marker = new ResizeObserver(() => undefined);
    marker.observe = (element) => {
      element.setAttribute(BLOCK_ATTRIBUTE, id);
      element.setAttribute(SECTION_ATTRIBUTE, section);
    };
    const instance = fragment.current;
    instance?.observeUsing(marker);
    return () => instance?.unobserveUsing(marker);
  }, [id, section]);

  useEffect(() => {
    if (children !== undefined) lastShown.set(id, children);
  }, [id, children]);

  return <Fragment ref={fragment}>{children === undefined ? lastShown.get(id) : children}</Fragment>;
}
