import type { FieldOptions, FieldType } from "footlight";
import { z } from "zod";

export const starsType: FieldType<FieldOptions, number, string> = {
  name: "stars",
  shape: z.int(),
  empty: 0,
  isEmpty: (value) => value === 0,
  toText: (value) => (value ? `${value} stars` : ""),
  toProp: (value) => "★".repeat(value),
};
