import type { FieldFixture } from "../conformance";
import { colour, NOT_A_COLOUR } from ".";
import { colourReader } from "./read";

export const fixture: FieldFixture<string> = {
  create: colour,
  valid: [{ value: "#B03a20", text: "#B03a20" }],
  invalid: ["red", "#12345", "#000000;top:0"].map((value) => ({ value, message: NOT_A_COLOUR })),
  typing: {
    reader: colourReader,
    readable: [{ text: "B32", value: "#bb3322" }],
    unreadable: [{ text: "red", message: NOT_A_COLOUR }],
  },
};
