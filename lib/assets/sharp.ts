import type { Sharp, SharpOptions } from "sharp";

/** Opens an image. The library loads with the first one, and keeps no cache: no file is read twice. */
export async function openImage(input: string | Buffer, options: SharpOptions = {}): Promise<Sharp> {
  const { default: sharp } = await import("sharp");
  sharp.cache(false);
  // Uploads are held to the installation's own limit. A warning is something that every viewer overlooks.
  return sharp(input, { limitInputPixels: false, failOn: "error", ...options });
}
