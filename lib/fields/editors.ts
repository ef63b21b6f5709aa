import { domainsType } from "./domains";
import { defineEditor, type FieldEditor } from "./editor-contract";
import { linkType } from "./link";
import { richTextType } from "./rich-text";
import { selectType } from "./select";
import { switchType } from "./switch";
import { textType } from "./text";

export const builtInEditors: readonly FieldEditor[] = [
  defineEditor(textType, () => import("./text/editor")),
  defineEditor(richTextType, () => import("./rich-text/editor")),
  defineEditor(switchType, () => import("./switch/editor")),
  defineEditor(selectType, () => import("./select/editor")),
  defineEditor(linkType, () => import("./link/editor")),
  defineEditor(domainsType, () => import("./domains/editor")),
];
