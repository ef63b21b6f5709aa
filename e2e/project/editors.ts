import { defineEditor } from "footlight/editor";
import { starsType } from "./stars";

const editors = [defineEditor(starsType, () => import("./stars-editor"))];

export default editors;
