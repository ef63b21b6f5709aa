import { z } from "zod";
import { createField, type Field, type FieldOptions, type FieldType } from "../contract";
import { plainString } from "../text";

export const NOT_A_COLOUR = "Enter a colour such as #b03a20.";

export const isColour = (value: string): boolean => /^#[\da-f]{6}$/i.test(value);

export const colourType: FieldType<FieldOptions<string>, string, string | null> = {
  ...plainString,
  name: "colour",
  rules: () => z.string().refine(isColour, NOT_A_COLOUR),
  toProp: (value) => (isColour(value) ? value.toLowerCase() : null),
  toImage(value) {
    const swatch = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"><path d="M0 0h1v1H0z" fill="${value}"/></svg>`;
    return isColour(value) ? `data:image/svg+xml,${encodeURIComponent(swatch)}` : undefined;
  },
};

/** A colour as "#rrggbb". A view gets null when there is none. */
export function colour(options: FieldOptions<string> = {}): Field<string, string | null> {
  return createField(colourType, options);
}
