import type { TextReader } from "../text-reader";
import { isColour, NOT_A_COLOUR } from ".";

/** "B32" and "bb3322" are both "#bb3322". */
export const colourReader: TextReader<string> = {
  show: (colour) => colour,
  read(text) {
    const digits = text.trim().toLowerCase().replace(/^#/, "");
    const value = `#${digits.length === 3 ? digits.replace(/./g, "$&$&") : digits}`;
    return isColour(value) ? { value } : { error: NOT_A_COLOUR };
  },
};
