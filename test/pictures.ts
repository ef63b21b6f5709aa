import { readFileSync } from "node:fs";
import sharp from "sharp";

export const RED = [255, 0, 0];
export const BLUE = [0, 0, 255];

const filled = (width, height, [r, g, b]) => ({
  create: { width, height, channels: 3, background: { r, g, b } },
});

/** A blue picture whose top left quarter is red. */
export async function cornered(width = 600, height = 400) {
  const corner = { input: filled(width / 2, height / 2, RED), left: 0, top: 0 };
  return sharp(
    await sharp(filled(width, height, BLUE))
      .composite([corner])
      .removeAlpha()
      .png()
      .toBuffer(),
  );
}

export const png = async (width?, height?) => (await cornered(width, height)).png().toBuffer();

/** `cornered(96, 64)`, encoded by libheif's `heif-enc`. sharp's packaged binary can't write HEIC. */
export const CORNERED_HEIC = readFileSync(new URL("fixtures/cornered.heic", import.meta.url));

/** The colour at a place, given in shares of the width and the height. Each channel is rounded to on or off. */
export async function colourAt(bytes, x, y) {
  const { data, info } = await sharp(bytes).removeAlpha().raw().toBuffer({ resolveWithObject: true });
  const at = 3 * (Math.floor(y * info.height) * info.width + Math.floor(x * info.width));
  return [...data.subarray(at, at + 3)].map((value) => (value > 127 ? 255 : 0));
}
