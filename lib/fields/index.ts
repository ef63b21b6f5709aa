// What a field type of one's own is made from. Unlike "footlight", all of it can go to the browser.
export { createField } from "./contract";
export type {
  CheckContext,
  Choice,
  ColumnKind,
  Condition,
  Field,
  FieldOptions,
  Fields,
  FieldType,
  FindTarget,
  LinkTarget,
  PropsOf,
  RuleContext,
  StoredOf,
  TextRun,
  Values,
} from "./contract";

export type { Cell } from "./cell";
export type { TextReader, UnreadableInput } from "./text-reader";
