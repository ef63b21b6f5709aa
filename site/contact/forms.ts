import { defineForms } from "footlight";
import { GERMAN } from "./words";

export const forms = defineForms({ localized: true, words: { de: GERMAN } });
