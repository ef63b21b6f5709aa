import { z } from "zod";

const hash = z.string().regex(/^[\da-f]{64}$/);
const name = z.string().min(1).max(255);

/** What an asset records about its file. */
export const storedFileShape = z.object({
  /** The SHA-256 of what visitors get. */
  hash,
  name,
  /** The upload, if it had to be converted or cleaned. Only authors can download it. */
  original: z.object({ hash, name }).optional(),
  /** The media type, as the content showed it. */
  type: z.string().regex(/^[\w.+-]+\/[\w.+-]+$/),
  size: z.int().min(0),
  width: z.int().min(1).optional(),
  height: z.int().min(1).optional(),
  frames: z.int().min(2).optional(),
});

export type StoredFile = z.infer<typeof storedFileShape>;

export const SVG = "image/svg+xml";

export const isImage = ({ type }: Pick<StoredFile, "type">): boolean => type.startsWith("image/");

/** Whether sizes can be made of it. */
export function isResizable(file: Pick<StoredFile, "type" | "width" | "height">): boolean {
  return isImage(file) && file.type !== SVG && Boolean(file.width && file.height);
}

/** A rule is a media type, a family such as "image/*", or an ending such as ".csv". With no rules, all pass. */
export function isAccepted(file: Pick<StoredFile, "type" | "name">, accept: readonly string[] = []): boolean {
  const passes = (rule: string): boolean =>
    rule.startsWith(".")
      ? file.name.toLowerCase().endsWith(rule.toLowerCase())
      : rule.endsWith("/*")
        ? file.type.startsWith(rule.slice(0, -1))
        : file.type === rule;
  return accept.length === 0 || accept.some(passes);
}

/** Such as "images or PDF files". */
export function describeAccepted(accept: readonly string[]): string {
  const inWords = (rule: string): string =>
    ({ "image/*": "images", "text/plain": "text files" })[rule] ??
    `${rule.endsWith("/*") ? rule.slice(0, -2) : rule.replace(/^.*[./]/, "").toUpperCase()} files`;
  return new Intl.ListFormat("en-GB", { type: "disjunction" }).format(accept.map(inWords));
}

export function describeSize(bytes: number): string {
  const [unit, size] =
    bytes >= 1e9 ? ["GB", 1e9] : bytes >= 1e6 ? ["MB", 1e6] : bytes >= 1e3 ? ["kB", 1e3] : ["bytes", 1];
  return `${Number((bytes / size).toFixed(bytes < 10 * size ? 1 : 0))} ${unit}`;
}

/** Such as "JPEG · 1800 × 1200 · 347 kB". */
export function describeFile({ name, type, size, width, height }: StoredFile): string {
  const kind = type.match(/\/([a-z\d]{2,4})(\+|$)/)?.[1] ?? name.match(/\.(\w{1,5})$/)?.[1] ?? "file";
  return [kind.toUpperCase(), width && `${width} × ${height}`, describeSize(size)]
    .filter(Boolean)
    .join(" · ");
}
