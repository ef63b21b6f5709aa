import { z } from "zod";
import { idNamed } from "#lib/content/hash";
import type { RichTextNode } from "#lib/fields/rich-text/document";
import { featuresOf, type Toolbar } from "#lib/fields/rich-text/features";
import { attribute, type HtmlElement } from "#lib/fields/rich-text/html/elements";
import { richTextFromNodes } from "#lib/fields/rich-text/html/from-nodes";
import { withinTime } from "../../files/within-time";
import { quote } from "../../report";
import type { WordPressPart } from "../mapping";
import type { MediaFile } from "../media/media-index";
import type { Migration } from "../migration";
import { type Known, PATTERN } from "../survey";
import { metaOf, type WxrItem } from "../wxr/read";
import { parseBody, plain, urlIn } from "../wxr/values";
import { type Picture, Rewriter } from "./rewrite";
import { expandShortcodes } from "./shortcodes";

const MAX_PATTERN_DEPTH = 3;
const MAX_CONTENT_LENGTH = 5_000_000;

/** A use of a pattern can have texts of its own, which are put after the pattern's. */
const patternUse = z.object({
  ref: z.number(),
  content: z
    .record(z.string(), z.object({ content: z.string().optional(), text: z.string().optional() }))
    .optional()
    .catch(undefined),
});

function jsonIn(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** The texts of footnotes are in a custom field. */
function withFootnotes(item: WxrItem): string {
  const notes = z.array(z.object({ content: z.string() })).safeParse(jsonIn(metaOf(item, "footnotes"))).data;
  return notes
    ? item.content.replace(
        /<!-- wp:footnotes [^>]*\/-->/,
        () => `<ol>${notes.map(({ content }) => `<li>${content}</li>`).join("")}</ol>`,
      )
    : item.content;
}

/** Turns the content of posts and pages into rich text and galleries. */
export class Converter {
  /** By the id of an item, the files that are attached to it. */
  private readonly attached = new Map<string, MediaFile[]>();

  constructor(private readonly migration: Pick<Migration, "survey" | "links">) {
    for (const file of migration.survey.media.files.toSorted(
      (a, b) =>
        (a.attachment?.order ?? 0) - (b.attachment?.order ?? 0) ||
        Number(a.attachment?.id) - Number(b.attachment?.id),
    )) {
      const parent = file.attachment?.parent ?? "";
      if (!this.attached.get(parent)?.push(file)) this.attached.set(parent, [file]);
    }
  }

  /** Without `liftsGalleries`, there is at most one part. */
  convert(
    known: Known,
    item: WxrItem,
    { toolbar, liftsGalleries }: { toolbar: Toolbar | undefined; liftsGalleries: boolean },
    note: (message: string) => void,
  ): WordPressPart[] {
    const { survey, links } = this.migration;
    const galleries = new Map<string, WordPressPart>();
    const usable = (file: MediaFile | undefined, src: string): string | null => {
      if (file?.asset && file.isImage) return file.asset;
      note(`The picture ${quote(src.replace(/^(?!data:).*\/|(?<=^data:)[^]*/g, ""))} is missing from it.`);
      return null;
    };
    const rewriter = new Rewriter({
      note,
      isClassic: !item.content.includes("<!-- wp:"),
      follow: (href) => links.follow(href, item.link),
      assetAt(src, id) {
        const url = urlIn(src, survey.base.href);
        return usable(url && survey.media.find(url, id), src);
      },
      picturesOf: (shortcode) =>
        this.filesOf(shortcode, known, note).map((file): Picture => ({
          picture: usable(file, file.url),
          caption: plain(file.attachment ? survey.spool.read(file.attachment).excerpt : ""),
        })),
      liftGallery(pictures) {
        if (!liftsGalleries || !featuresOf(toolbar).includes("image")) return undefined;
        const id = idNamed(`${known.entry}:gallery:${galleries.size}`);
        galleries.set(id, {
          id,
          kind: "gallery",
          pictures: pictures.map(({ picture, caption }) => ({ picture: picture ?? "", caption })),
        });
        return id;
      },
    });
    const markup = withinTime(item.content, () => this.withPatterns(withFootnotes(item)));
    const { content = [] } = withinTime(markup, () =>
      richTextFromNodes(rewriter.rewrite(parseBody(expandShortcodes(markup, note))), toolbar),
    );
    return split(known, content, galleries);
  }

  /** A synced pattern is an item of its own, whose content shows where a block names it. */
  private withPatterns(content: string): string {
    const { byId, spool } = this.migration.survey;
    let length = content.length;
    for (let depth = 0; depth < MAX_PATTERN_DEPTH && length <= MAX_CONTENT_LENGTH; depth++) {
      content = content.replace(/<!-- wp:block (\{[^>]*\}) \/-->/g, (block, json: string) => {
        const { ref, content: overrides } = patternUse.safeParse(jsonIn(json)).data ?? {};
        const pattern = byId.get(String(ref));
        if (
          pattern?.type !== PATTERN ||
          pattern.shownFrom > 0 ||
          (length += pattern.length) > MAX_CONTENT_LENGTH
        )
          return block;
        return [
          spool.read(pattern).content,
          ...Object.values(overrides ?? {}).map((own) => `<p>${own.content ?? own.text ?? ""}</p>`),
        ].join("");
      });
    }
    if (length > MAX_CONTENT_LENGTH)
      throw new Error("Its content has more than 5 MB, which is the most that an entry holds.");
    return content;
  }

  /** Without ids, a gallery has the pictures that are attached to its item. */
  private filesOf(shortcode: HtmlElement, { id }: Known, note: (message: string) => void): MediaFile[] {
    const idsIn = (name: string): string[] => attribute(shortcode, name)?.match(/\d+/g) ?? [];
    const listed = [...idsIn("ids"), ...idsIn("include")];
    const files =
      listed.length > 0
        ? listed.flatMap((one) => this.migration.survey.media.withId(one) ?? [])
        : (this.attached.get(idsIn("id")[0] ?? (id || "none")) ?? []).filter(
            ({ url, attachment }) =>
              /\.(jpe?g|png|gif|webp|avif)(\?|$)/i.test(url) &&
              !idsIn("exclude").includes(attachment?.id ?? ""),
          );
    if (files.length < Math.max(listed.length, 1)) note("A gallery has pictures that are not in the export.");
    return files;
  }
}

function split(
  { entry }: Known,
  blocks: readonly RichTextNode[],
  galleries: ReadonlyMap<string, WordPressPart>,
): WordPressPart[] {
  const parts: WordPressPart[] = [];
  let content: RichTextNode[] | undefined;
  for (const block of blocks.filter((one) => one.type !== "paragraph" || one.content)) {
    const gallery = galleries.get(block.attrs?.asset ?? "");
    if (gallery) [content, parts[parts.length]] = [undefined, gallery];
    else if (!content?.push(block))
      parts.push({
        id: idNamed(`${entry}:text:${parts.length}`),
        kind: "text",
        body: { type: "doc", content: (content = [block]) },
      });
  }
  return parts;
}
