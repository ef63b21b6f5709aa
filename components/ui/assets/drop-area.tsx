"use client";

import { type DragEvent, type ReactNode, useState } from "react";
import { classes } from "../classes";
import styles from "./assets.module.css";

/** Takes files that are dragged onto it from outside the browser. */
export function DropArea({
  className,
  children,
  onDrop,
}: {
  className?: string;
  children: ReactNode;
  onDrop(files: File[]): unknown;
}): ReactNode {
  const [isOver, setOver] = useState(false);

  function take(event: DragEvent, isDropped: boolean): void {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    setOver(!isDropped);
    if (isDropped) onDrop([...event.dataTransfer.files]);
  }

  return (
    <div
      className={classes(styles.dropArea, className)}
      data-over={isOver || undefined}
      onDragOverCapture={(event) => take(event, false)}
      onDropCapture={(event) => take(event, true)}
      onDragLeave={() => setOver(false)}
    >
      {children}
    </div>
  );
}
