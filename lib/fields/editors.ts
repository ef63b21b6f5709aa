import { assetType } from "./asset/index";
import { assetsType } from "./assets/index";
import { childrenType } from "./children";
import { collectionType } from "./collection";
import { colourType } from "./colour";
import { conditionType } from "./condition";
import { dateType } from "./date";
import { dateTimeType } from "./date-time";
import { domainsType } from "./domains";
import { defineEditor, type FieldEditor } from "./editor-contract";
import { emailType } from "./email";
import { focalPointType } from "./focal-point/index";
import { inverseType } from "./inverse";
import { linkType } from "./link";
import { multiSelectType } from "./multi-select";
import { nestedType } from "./nested";
import { numberType } from "./number";
import { pathType } from "./path";
import { phoneType } from "./phone";
import { referenceType } from "./reference";
import { referencesType } from "./references";
import { richTextType } from "./rich-text";
import { selectType } from "./select";
import { storedFileType } from "./stored-file/index";
import { switchType } from "./switch";
import { textType } from "./text";
import { timeType } from "./time";
import { urlType } from "./url";

export const builtInEditors: readonly FieldEditor[] = [
  defineEditor(textType, () => import("./text/editor")),
  defineEditor(richTextType, () => import("./rich-text/editor")),
  defineEditor(emailType, () => import("./email/editor")),
  defineEditor(urlType, () => import("./url/editor")),
  defineEditor(phoneType, () => import("./phone/editor")),
  defineEditor(colourType, () => import("./colour/editor")),
  defineEditor(numberType, () => import("./number/editor")),
  defineEditor(dateType, () => import("./date/editor")),
  defineEditor(timeType, () => import("./time/editor")),
  defineEditor(dateTimeType, () => import("./date-time/editor")),
  defineEditor(switchType, () => import("./switch/editor")),
  defineEditor(selectType, () => import("./select/editor")),
  defineEditor(multiSelectType, () => import("./multi-select/editor")),
  defineEditor(linkType, () => import("./link/editor")),
  defineEditor(referenceType, () => import("./reference/editor")),
  defineEditor(referencesType, () => import("./references/editor")),
  defineEditor(assetType, () => import("./asset/editor")),
  defineEditor(assetsType, () => import("./assets/editor")),
  defineEditor(storedFileType, () => import("./stored-file/editor")),
  defineEditor(focalPointType, () => import("./focal-point/editor")),
  defineEditor(inverseType, () => import("./inverse/editor")),
  defineEditor(childrenType, () => import("./children/editor")),
  defineEditor(nestedType, () => import("./nested/editor")),
  defineEditor(collectionType, () => import("./collection/editor")),
  defineEditor(domainsType, () => import("./domains/editor")),
  defineEditor(pathType, () => import("./path/editor")),
  defineEditor(conditionType, () => import("./condition/editor")),
];
