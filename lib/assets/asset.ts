import type { Point } from "./image-size";
import type { StoredFile } from "./stored-file";

export const ASSET = "asset";

/** An asset as a view gets it. */
export interface Asset extends Pick<StoredFile, "name" | "type" | "size" | "width" | "height"> {
  readonly id: string;
  readonly title: string;
  /** In the page's language, if the author has given one. */
  readonly alt: string;
  /** The whole file. */
  readonly url: string;
  readonly focus: Point;
  readonly isAnimated: boolean;
  /** The whole picture as WebP, in several widths. Undefined for a file that has no sizes. */
  readonly srcSet: string | undefined;
}
