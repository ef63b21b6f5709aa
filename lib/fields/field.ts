import { link } from "./link";
import { richText } from "./rich-text";
import { select } from "./select";
import { switchField } from "./switch";
import { text } from "./text";

/** The built-in field types, for the `fields` of a layout, a component or an entity. */
export const field = { text, richText, switch: switchField, select, link };
