import { z } from "zod";
import {
  createField,
  type Field,
  type FieldOptions,
  type FieldType,
  type FindTarget,
  type LinkingOptions,
} from "../contract";
import { isSafeUrl } from "../link/url";
import {
  documentShape,
  mapImages,
  mapMarks,
  marksIn,
  nodesIn,
  plainText,
  type RichTextDocument,
  type RichTextMark,
  type RichTextNode,
} from "./document";
import { FEATURE_LABELS, featuresOf, isFeature, PRESETS, type Toolbar } from "./features";
import { richTextToHtml } from "./html/to-html";
import { runsIn } from "./runs";

export interface RichTextOptions extends FieldOptions<RichTextDocument>, LinkingOptions {
  /** What authors can use, paste and publish. Defaults to "full". */
  readonly toolbar?: Toolbar;
}

function isEmpty(document: RichTextDocument): boolean {
  return [...nodesIn(document)].every(
    ({ type, text }) => !text?.trim() && !["table", "horizontalRule", "image"].includes(type),
  );
}

function problemsIn(document: RichTextDocument, toolbar?: Toolbar): string[] {
  const marks = marksIn(document);
  const used = new Set([...nodesIn(document), ...marks].map(({ type }) => type as string));
  const foreign = [...used].filter(isFeature).filter((feature) => !featuresOf(toolbar).includes(feature));
  const unsafe = marks.find(
    ({ type, attrs }) => type === "link" && !attrs?.entry && !isSafeUrl(attrs?.href ?? ""),
  );
  return [
    ...foreign.map(
      (feature) => `This field does not allow "${FEATURE_LABELS[feature]}". Remove that formatting.`,
    ),
    ...(unsafe ? [`The link to "${unsafe.attrs?.href ?? ""}" is not a web, mail or phone address.`] : []),
  ];
}

/** A link that leads nowhere on this stage is dropped, and its text stays. Such a picture is left out. */
function resolveLinks(node: RichTextNode, findTarget: FindTarget): RichTextNode {
  const resolve = (mark: RichTextMark): RichTextMark[] => {
    if (mark.type !== "link") return [mark];
    const { entry, href } = mark.attrs ?? {};
    const url = entry ? findTarget(entry)?.url : href && isSafeUrl(href) && href;
    return url ? [{ type: "link", attrs: { href: url } }] : [];
  };
  return mapImages(mapMarks(node, resolve), (id) => {
    const image = findTarget(id)?.asset;
    return image && { image };
  });
}

export const richTextType: FieldType<RichTextOptions, RichTextDocument, RichTextDocument | null> = {
  name: "rich-text",
  shape: documentShape,
  empty: { type: "doc", content: [{ type: "paragraph" }] },
  isEmpty,
  rules: ({ toolbar }) =>
    z.custom<RichTextDocument>().superRefine((document, { addIssue }) => {
      for (const message of problemsIn(document, toolbar)) addIssue({ code: "custom", message });
    }),
  toText: plainText,
  toRuns: runsIn,
  toCell: richTextToHtml,
  fromCell: (cell, { toolbar }) => cell.richText(toolbar),
  toProp: (document, findTarget) =>
    isEmpty(document) ? null : (resolveLinks(document, findTarget) as RichTextDocument),
  links: (document) => [
    ...new Set([
      ...marksIn(document).flatMap(({ attrs }) => attrs?.entry ?? []),
      ...[...nodesIn(document)].flatMap(({ attrs }) => attrs?.asset ?? []),
    ]),
  ],
  withoutLinks: (document, gone) =>
    mapImages(
      mapMarks(document, (mark) => (gone.has(mark.attrs?.entry ?? "") ? [] : [mark])),
      (asset) => (gone.has(asset) ? undefined : { asset }),
    ) as RichTextDocument,
  checkOptions({ toolbar = "full" }) {
    if (typeof toolbar === "string")
      return toolbar in PRESETS ? [] : [`There is no toolbar preset "${toolbar}".`];
    return toolbar.filter((name) => !isFeature(name)).map((name) => `There is no toolbar feature "${name}".`);
  },
};

/** Formatted text. A view gets null when it is empty, and shows it with `<RichText>`. */
export function richText(options: RichTextOptions = {}): Field<RichTextDocument, RichTextDocument | null> {
  return createField(richTextType, options);
}
