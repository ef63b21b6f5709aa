import { type KeyboardEvent, type PointerEvent, type ReactNode, useId } from "react";
import { useField } from "#components/ui/field-context";
import { FieldFrame } from "#components/ui/field-frame";
import { useIsFileSaved } from "#components/ui/saved-values";
import { CENTRE, objectPositionOf, type Point } from "#lib/assets/image-size";
import { storedFileShape } from "#lib/assets/stored-file";
import { thumbnailUrl } from "#lib/assets/urls";
import type { FieldOptions } from "../contract";
import type { EditorProps } from "../editor-contract";
import { focalPointType } from ".";
import styles from "./editor.module.css";

const HELP =
  "Click what matters most, or move the mark with the arrow keys. Every crop keeps it, as these do.";
const NOT_SAVED = "The new picture shows here as soon as it is saved.";
const RATIOS = [3 / 4, 1, 5 / 2];
const STEPS: Readonly<Record<string, readonly [number, number]>> = {
  ArrowLeft: [-2, 0],
  ArrowRight: [2, 0],
  ArrowUp: [0, -2],
  ArrowDown: [0, 2],
};

export default function FocalPointEditor({
  label,
  value,
  error,
  onChange,
}: EditorProps<FieldOptions, Point | null>): ReactNode {
  const notesId = useId();
  const { entry = "", siblings } = useField();
  const file = storedFileShape.safeParse(siblings.file).data;
  const isSaved = useIsFileSaved(file);
  if (!file?.width || !file.height) return null;
  if (!isSaved) {
    return (
      <FieldFrame {...{ label, error, notesId }} options={{ help: NOT_SAVED }}>
        {null}
      </FieldFrame>
    );
  }
  const picture = { width: file.width, height: file.height };
  const src = thumbnailUrl(entry, file, "large");
  const focus = value ?? CENTRE;

  function moveTo(x: number, y: number): void {
    const within = (share: number): number => Math.min(Math.max(Math.round(share), 0), 100);
    onChange({ x: within(x), y: within(y) });
  }

  function follow({ buttons, clientX, clientY, currentTarget }: PointerEvent): void {
    const { left, top, width, height } = currentTarget.getBoundingClientRect();
    if (buttons === 1) moveTo((100 * (clientX - left)) / width, (100 * (clientY - top)) / height);
  }

  function step(event: KeyboardEvent): void {
    const [x, y] = STEPS[event.key] ?? [];
    if (x === undefined || y === undefined) return;
    event.preventDefault();
    moveTo(focus.x + x, focus.y + y);
  }

  return (
    <FieldFrame {...{ label, error, notesId }} options={{ help: HELP }}>
      <div
        className={styles.picture}
        style={{ width: `min(100%, ${(17 * picture.width) / picture.height}rem)` }}
        onPointerDown={follow}
        onPointerMove={follow}
      >
        <img src={src} alt="" {...picture} draggable={false} />
        <button
          type="button"
          aria-label={`${label}: ${focalPointType.toText(focus, {})}`}
          aria-describedby={notesId}
          style={{ left: `${focus.x}%`, top: `${focus.y}%` }}
          onKeyDown={step}
        />
      </div>
      <div className={styles.crops}>
        {RATIOS.map((ratio) => (
          <img
            key={ratio}
            src={src}
            alt=""
            style={{ aspectRatio: ratio, objectPosition: objectPositionOf(picture, ratio, focus) }}
          />
        ))}
      </div>
    </FieldFrame>
  );
}
