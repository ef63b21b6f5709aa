import type { Point } from "#lib/assets/image-size";
import type { FieldFixture } from "../conformance";
import { focalPoint } from ".";

export const fixture: FieldFixture<Point | null> = {
  create: focalPoint,
  valid: [{ value: { x: 0, y: 100 }, text: "0% from the left, 100% from the top" }],
  invalid: [],
};
