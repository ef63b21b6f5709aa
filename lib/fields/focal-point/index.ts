import { z } from "zod";
import type { Point } from "#lib/assets/image-size";
import { createField, type Field, type FieldOptions, type FieldType } from "../contract";

const perCent = z.int().min(0).max(100);

export const focalPointType: FieldType<FieldOptions<Point | null>, Point | null, Point | null> = {
  name: "focal-point",
  shape: z.object({ x: perCent, y: perCent }).nullable(),
  empty: null,
  isEmpty: (point) => point === null,
  toText: (point) => (point ? `${point.x}% from the left, ${point.y}% from the top` : ""),
  toProp: (point) => point,
};

/** The part of an asset's picture that every crop keeps. */
export function focalPoint(options: FieldOptions<Point | null> = {}): Field<Point | null, Point | null> {
  return createField(focalPointType, options);
}
