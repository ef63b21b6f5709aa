import type { ImgHTMLAttributes, ReactNode } from "react";
import type { Asset } from "#lib/assets/asset";
import type { ImageOptions } from "#lib/assets/image-attributes";
import { currentPage } from "./current-page";

/** The props of `Image`. Those of an `<img>` are passed on. */
export interface ImageProps
  extends ImageOptions, Omit<ImgHTMLAttributes<HTMLImageElement>, "src" | "srcSet" | "width" | "height"> {
  readonly asset: Asset | null;
  /** For a picture at the top of a page: it loads at once, and before others. */
  readonly priority?: boolean;
}

/** A picture from the library, in sizes for every screen. It is a plain `<img>`, and nothing while there is no asset. */
export function Image({ asset, ratio, width, format, priority, style, ...props }: ImageProps): ReactNode {
  if (!asset) return null;
  const own = currentPage().image(asset, { ratio, width, format });
  return (
    <img
      alt={asset.alt}
      sizes={own.srcSet && sizesFor(own.width)}
      loading={priority ? undefined : "lazy"}
      fetchPriority={priority ? "high" : undefined}
      decoding="async"
      {...own}
      {...props}
      style={(own.style || style) && { ...own.style, ...style }}
    />
  );
}

export const sizesFor = (width: number | undefined): string => `(max-width: ${width}px) 100vw, ${width}px`;
