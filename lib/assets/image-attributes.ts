import { sign } from "#lib/operations/signature";
import type { Asset } from "./asset";
import { cropOf, type Dimensions, type ImageFormat, nameOfSize, objectPositionOf } from "./image-size";
import { isResizable } from "./stored-file";

const WIDTHS = [320, 480, 640, 960, 1280, 1920, 2560];

/** The shape, size and format in which a picture is served. */
export interface ImageOptions {
  /** Width divided by height, such as `16 / 9`. The picture is cropped to it around its focal point. */
  readonly ratio?: number | undefined;
  /** The most that it is ever shown at, in CSS pixels. Sizes are offered up to twice this. */
  readonly width?: number | undefined;
  /** Defaults to "webp", which an animation always is. */
  readonly format?: ImageFormat | undefined;
}

/** For an `<img>`. */
export interface ImageAttributes {
  readonly src: string;
  readonly srcSet?: string;
  readonly width?: number | undefined;
  readonly height?: number | undefined;
  /** Crops a picture that has no sizes, such as an SVG. */
  readonly style?: { readonly objectFit: "cover"; readonly objectPosition: string };
}

/** What a size's signature covers. */
export const sizeClaim = (version: string, size: string): string => `size:${version}/${size}`;

/** The signed addresses of a picture's sizes. None is larger than the picture. */
export function imageAttributes(
  secret: string,
  asset: Omit<Asset, "srcSet">,
  options: ImageOptions = {},
): ImageAttributes {
  const { ratio, width: most = Infinity } = options;
  if (![ratio ?? 1, most].every((value) => value > 0))
    throw new Error("An image's ratio and width must be above 0.");
  const { url, focus } = asset;
  if (!asset.width || !asset.height) return { src: url };
  const picture: Dimensions = { width: asset.width, height: asset.height };
  const part = ratio ? cropOf(picture, ratio, focus) : picture;
  const heightAt = (width: number): number =>
    Math.max(Math.round(width / (ratio ?? part.width / part.height)), 1);
  const largest = Math.round(Math.min(part.width, 2 * most, ...WIDTHS.slice(-1)));
  const width = Math.round(Math.min(largest, most));
  const shown = { width, height: heightAt(width) };
  if (!isResizable(asset)) {
    const style =
      ratio && ({ objectFit: "cover", objectPosition: objectPositionOf(picture, ratio, focus) } as const);
    return { src: url, ...shown, ...(style && { style }) };
  }

  const [, folder = "", version = "", query = ""] = url.match(/^(.*\/(\w+))\/[^/?]+(\?.*)?$/) ?? [];
  const format = asset.isAnimated && options.format !== "jpeg" ? "webp" : (options.format ?? "webp");
  const urlAt = (width: number): string => {
    const size = nameOfSize({ width, format, crop: ratio ? { height: heightAt(width), focus } : undefined });
    return `${folder}/${sign(secret, sizeClaim(version, size))}/${size}${query}`;
  };
  const widths = [...WIDTHS.filter((step) => step < largest), largest];
  return {
    ...shown,
    src: urlAt(widths.find((step) => step >= Math.min(width, 1280)) ?? largest),
    srcSet: widths.map((step) => `${urlAt(step)} ${step}w`).join(", "),
  };
}
