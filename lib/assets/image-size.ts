import type { StoredFile } from "./stored-file";

/** A place in a picture, in per cent from its left and top. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

export const CENTRE: Point = { x: 50, y: 50 };

export type ImageFormat = "webp" | "avif" | "jpeg";

export interface ImageSize {
  readonly width: number;
  /** Without it, the picture keeps its shape. */
  readonly crop?: { readonly height: number; readonly focus: Point } | undefined;
  readonly format: ImageFormat;
}

export type Dimensions = Required<Pick<StoredFile, "width" | "height">>;

/** Such as "800.webp" or "800x600-30-55.avif". */
export function nameOfSize({ width, crop, format }: ImageSize): string {
  return `${width}${crop ? `x${crop.height}-${crop.focus.x}-${crop.focus.y}` : ""}.${format}`;
}

export function sizeNamed(name: string): ImageSize | undefined {
  const [, width, height, x, y, format] =
    name.match(/^(\d+)(?:x(\d+)-(\d+)-(\d+))?\.(webp|avif|jpeg)$/) ?? [];
  const crop = height ? { height: Number(height), focus: { x: Number(x), y: Number(y) } } : undefined;
  return width ? { width: Number(width), crop, format: format as ImageFormat } : undefined;
}

/** The largest part of a picture with this ratio of width to height, centred on the focus as far as it can be. */
export function cropOf(
  picture: Dimensions,
  ratio: number,
  focus: Point,
): Dimensions & { left: number; top: number } {
  const within = (value: number, least: number, most: number): number =>
    Math.min(Math.max(Math.round(value), least), most);
  const width = within(picture.height * ratio, 1, picture.width);
  const height = within(picture.width / ratio, 1, picture.height);
  return {
    ...{ width, height },
    left: within((picture.width * focus.x) / 100 - width / 2, 0, picture.width - width),
    top: within((picture.height * focus.y) / 100 - height / 2, 0, picture.height - height),
  };
}

/** The CSS `object-position` at which a browser makes the same crop. */
export function objectPositionOf(picture: Dimensions, ratio: number, focus: Point): string {
  const { left, top, width, height } = cropOf(picture, ratio, focus);
  const share = (offset: number, slack: number): number =>
    slack > 0 ? Math.round((100 * offset) / slack) : 50;
  return `${share(left, picture.width - width)}% ${share(top, picture.height - height)}%`;
}
