import { file, image } from "./asset/index";
import { files, images } from "./assets/index";
import { children } from "./children";
import { collection } from "./collection";
import { colour } from "./colour";
import { computed } from "./computed";
import { date } from "./date";
import { dateTime } from "./date-time";
import { email } from "./email";
import { inverse } from "./inverse";
import { link } from "./link";
import { multiSelect } from "./multi-select";
import { nested } from "./nested";
import { decimal, integer } from "./number";
import { phone } from "./phone";
import { reference } from "./reference";
import { references } from "./references";
import { richText } from "./rich-text";
import { select } from "./select";
import { switchField } from "./switch";
import { text } from "./text";
import { time } from "./time";
import { url } from "./url";

/** The built-in field types, for the `fields` of a layout, a component, an entity or a nested model. */
export const field = {
  text,
  richText,
  email,
  url,
  phone,
  colour,
  integer,
  decimal,
  date,
  time,
  dateTime,
  switch: switchField,
  select,
  multiSelect,
  link,
  image,
  images,
  file,
  files,
  reference,
  references,
  inverse,
  children,
  nested,
  collection,
  computed,
};
