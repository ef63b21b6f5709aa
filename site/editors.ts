import { defineEditor } from "footlight/editor";
import { weekdaysType } from "./fields/weekdays";

const editors = [defineEditor(weekdaysType, () => import("./fields/weekdays/editor"))];

export default editors;
