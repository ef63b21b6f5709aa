import { readdirSync } from "node:fs";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { crc32 } from "node:zlib";
import sharp from "sharp";
import { expect } from "vitest";
import { MEDIA, test } from "../../../test/database-test";
import { BLUE, colourAt, cornered, CORNERED_HEIC, png, RED } from "../../../test/pictures";
import { NO_SAMPLES, readSample } from "../../../test/samples";
import { openMedia } from "../open-media";

async function store({ db, media }, name, bytes, more = {}) {
  const file = await media.store(db, { name, body: [Buffer.from(bytes)], ...more });
  return { ...file, bytes: await buffer((await media.storage.read(file.hash)).body) };
}

const smallPixels = (bytes) => sharp(bytes).resize(24, 16, { fit: "fill" }).removeAlpha().raw().toBuffer();

async function distance(a, b) {
  const [first, second] = [await smallPixels(a), await smallPixels(b)];
  return first.reduce((sum, value, index) => sum + Math.abs(value - second[index]), 0) / first.length;
}

test("a picture comes out upright in each of the eight orientations", async ({ author }) => {
  for (let orientation = 1; orientation <= 8; orientation++) {
    // What a camera stores is the picture with the orientation undone.
    const undo = [0, 0, 180, 180, 90, 270, 270, 90][orientation - 1];
    const turned = await (await cornered()).rotate(undo).toBuffer();
    const stored = sharp(turned).flop([2, 4, 5, 7].includes(orientation));
    const file = await store(author, "a.jpg", await stored.withMetadata({ orientation }).jpeg().toBuffer());
    expect([file.width, file.height], `orientation ${orientation}`).toEqual([600, 400]);
    const corners = [
      [0.1, 0.1],
      [0.9, 0.1],
      [0.1, 0.9],
    ].map(([x, y]) => colourAt(file.bytes, x, y));
    expect(await Promise.all(corners), `orientation ${orientation}`).toEqual([RED, BLUE, BLUE]);
  }
});

test("real photos are upright, keep their colours and frames, and are converted", async ({
  author,
  skip,
}) => {
  const sample = (name) => readSample(`photos/${name}`, null);
  skip(!sample("tree.heic"), NO_SAMPLES);
  for (let number = 1; number <= 8; number++) {
    const file = await store(author, "a.jpg", sample(`Landscape_${number}.jpg`));
    expect([file.width, file.height]).toEqual([1800, 1200]);
    expect(await distance(file.bytes, sample("Landscape_1.jpg")), `Landscape_${number}`).toBeLessThan(4);
  }
  const print = await store(author, "cmyk.jpg", sample("cmyk.jpg"));
  const pixels = await sharp(print.bytes).raw().toBuffer();
  const reds = pixels.filter(
    (red, at) => at % 3 === 0 && red > 180 && pixels[at + 1] < 70 && pixels[at + 2] < 70,
  );
  expect((await sharp(print.bytes).metadata()).space).toBe("srgb");
  // It says RED, in red on black.
  expect(reds.length).toBeGreaterThan(300);
  expect(await colourAt(print.bytes, 0.5, 0.9)).toEqual([0, 0, 0]);

  const gif = await store(author, "squares.gif", sample("rotating-squares.gif"));
  const size = await author.media.resize(gif, {
    width: 40,
    crop: { height: 20, focus: { x: 0, y: 0 } },
    format: "webp",
  });
  expect([gif.frames, (await sharp(gif.bytes).metadata()).pages]).toEqual([30, 30]);
  // WebP joins neighbouring frames that the crop has made alike.
  const [whole, cropped] = await Promise.all([gif.bytes, size].map((bytes) => sharp(bytes).metadata()));
  const duration = ({ delay }) => delay.reduce((sum, one) => sum + one);
  expect([cropped.width, cropped.height, duration(cropped)]).toEqual([40, 20, duration(whole)]);
  expect(cropped.pages).toBeGreaterThan(5);

  const tree = await store(author, "tree.HEIC", sample("tree.heic"));
  expect(tree).toMatchObject({
    name: "tree.jpg",
    type: "image/jpeg",
    width: 320,
    height: 241,
    original: { name: "tree.HEIC" },
  });
  const [sky, grass] = await Promise.all([0.3, 0.95].map((y) => colourAt(tree.bytes, 0.95, y)));
  expect([sky, grass[2]]).toEqual([[0, 255, 255], 0]);
});

test("an animation keeps its frames and its length, also when it is cropped", async ({ author }) => {
  const frames = await Promise.all(
    [0, 90, 180, 270].map(async (angle) => (await cornered(80, 80)).rotate(angle).png().toBuffer()),
  );
  const delay = [100, 200, 300, 400];
  const bytes = await sharp(frames, { join: { animated: true } })
    .gif({ delay })
    .toBuffer();
  const gif = await store(author, "turning.gif", bytes);
  expect([gif.frames, (await sharp(gif.bytes).metadata()).delay]).toEqual([4, delay]);
  const crop = { height: 30, focus: { x: 0, y: 0 } };
  const cropped = await author.media.resize(gif, { width: 40, crop, format: "webp" });
  expect(await sharp(cropped).metadata()).toMatchObject({ width: 40, height: 30, pages: 4, delay });
});

test("a HEIC picture becomes a JPEG, and the original is kept", async ({ author }) => {
  const file = await store(author, "corner.HEIC", CORNERED_HEIC);
  expect(file).toMatchObject({
    name: "corner.jpg",
    type: "image/jpeg",
    width: 96,
    height: 64,
    original: { name: "corner.HEIC" },
  });
  expect([await colourAt(file.bytes, 0.1, 0.1), await colourAt(file.bytes, 0.9, 0.9)]).toEqual([RED, BLUE]);
});

test("print colours become screen colours", async ({ author }) => {
  const file = await store(author, "a.jpg", await (await cornered()).toColourspace("cmyk").jpeg().toBuffer());
  expect((await sharp(file.bytes).metadata()).space).toBe("srgb");
  expect(await colourAt(file.bytes, 0.1, 0.1)).toEqual(RED);
});

test.for(["jpeg", "png", "webp", "avif", "tiff"])(
  "a %s loses its location, and the original is kept",
  async (format, { author }) => {
    const xmp =
      '<x:xmpmeta xmlns:x="adobe:ns:meta/"><exif:GPSLatitude>NORTHPOLE</exif:GPSLatitude></x:xmpmeta>';
    const tagged = (await cornered(60, 40))
      .withExif({ IFD3: { GPSLatitudeRef: "N", GPSMapDatum: "NORTHPOLE" } })
      .withXmp(xmp);
    const bytes = await tagged.toFormat(format).toBuffer();
    const file = await store(author, `a.${format}`, bytes);
    const { exif, xmp: kept } = await sharp(file.bytes).metadata();
    expect([exif, kept, file.bytes.includes("NORTHPOLE")]).toEqual([undefined, undefined, false]);
    expect(await buffer((await author.media.storage.read(file.original.hash)).body)).toEqual(bytes);
  },
);

test("a video loses the place in its header, and nothing else", async ({ author }) => {
  const box = (type, content) => `\0\0\0${String.fromCharCode(8 + content.length)}${type}${content}`;
  const film = (place, named) =>
    Buffer.from(
      box("ftyp", "mp42\0\0\0\0isom") +
        box("mdat", "+12.34+123.45/") +
        box("moov", box("©xyz", place) + named),
      "latin1",
    );
  const file = await store(
    author,
    "a.mp4",
    film("+51.5007-000.1246/", box("loci", "\0\0\0\0The North Pole, probably")),
  );
  expect(file.bytes).toEqual(film("+00.0000-000.0000/", box("free", "\0".repeat(28))));
});

test.for(["utf16le", "latin1"])("an SVG in %s is measured", async (encoding, { author }) => {
  const start = encoding === "latin1" ? '<?xml version="1.0" encoding="ISO-8859-1"?>' : "\ufeff";
  const svg = `${start}<svg xmlns="http://www.w3.org/2000/svg" width="40" height="30"><title>Café</title></svg>`;
  expect(await store(author, "a.svg", Buffer.from(svg, encoding))).toMatchObject({ width: 40, height: 30 });
});

test("a file with nothing to clean is kept byte for byte, and once", async ({ author, dataDir }) => {
  const bytes = await png();
  const [first, second] = [await store(author, "a.png", bytes), await store(author, "b.png", bytes)];
  expect([first.bytes, first.original, second.hash]).toEqual([bytes, undefined, first.hash]);
  expect(readdirSync(join(dataDir, "files", first.hash.slice(0, 2)))).toEqual([first.hash]);
});

test.for([
  ["photo.jpg", "<!DOCTYPE html><script>alert(1)</script>", "text/html"],
  [
    "logo.png",
    '\ufeff<?xml version="1.0"?><!-- a --><svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 4 3"/>',
    "image/svg+xml",
  ],
  ["sizeless.svg", '<svg xmlns="http://www.w3.org/2000/svg"></svg>', "image/svg+xml"],
  ["notes.txt", "%PDF-1.7\n", "application/pdf"],
  ["cars.csv", "BMW,3\n", "text/csv"],
  ["run.js", "alert(1)", "text/plain"],
  ["data.bin", "\0\x01\x02\x03\x04", "application/octet-stream"],
])("the type of %s comes from its content", async ([name, content, type], { author }) => {
  expect((await store(author, name, content)).type).toBe(type);
});

test("a damaged, empty or unwanted file is refused by name, and leaves nothing", async ({
  author,
  dataDir,
}) => {
  const jpeg = await (await cornered()).jpeg().toBuffer();
  const damaged = {
    "cut.jpg": jpeg.subarray(0, jpeg.length / 2),
    "cut.png": (await png()).subarray(0, 200),
    "noise.gif": "\0\x01\x02",
    "broken.svg": '<svg xmlns="http://www.w3.org/2000/svg"><g></svg>',
    "cut.svg": '<svg xmlns="http://www.w3.org/2000/svg"><g',
  };
  for (const [name, bytes] of Object.entries(damaged)) {
    await expect(store(author, name, bytes)).rejects.toThrow(`"${name}" is damaged or incomplete`);
  }
  await expect(store(author, "none.pdf", "")).rejects.toThrow('"none.pdf" is empty.');
  await expect(store(author, "a.txt", "Words", { accept: ["image/*", "application/pdf"] })).rejects.toThrow(
    "Choose among images or PDF files.",
  );
  expect(readdirSync(dataDir, { recursive: true })).toEqual(["scratch"]);
});

test("a file past the size limit is refused without being read to its end", async ({ author, dataDir }) => {
  const media = await openMedia(dataDir, { ...MEDIA, megabytes: 1 });
  let read = 0;
  function* endless() {
    for (; ; read++) yield Buffer.alloc(100_000);
  }
  const message = '"film.mp4" is larger than the limit of 1 MB.';
  await expect(
    media.store(author.db, { name: "film.mp4", body: endless(), size: 1_000_001 }),
  ).rejects.toThrow(message);
  expect(read).toBe(0);
  await expect(media.store(author.db, { name: "film.mp4", body: endless() })).rejects.toThrow(message);
  expect(read).toBe(10);
});

test("a picture past the pixel limit is refused by its header", async ({ author }) => {
  // There are no such pixels behind this header, so decoding would report damage instead.
  const bytes = await png(2, 2);
  for (const at of [16, 20]) bytes.writeUInt32BE(50_000, at);
  bytes.writeUInt32BE(crc32(bytes.subarray(12, 29)), 29);
  await expect(store(author, "map.png", bytes)).rejects.toThrow(
    '"map.png" has 2500 megapixels (50000 × 50000), and the limit is 100.',
  );
});

test("a name loses its folders and control characters, and keeps its ending", async ({ author }) => {
  const names = ["../../a\r\nb.txt", "..", `${"ü".repeat(400)}.txt`].map(
    async (name) => (await store(author, name, "x")).name,
  );
  expect(await Promise.all(names)).toEqual(["ab.txt", "file", `${"ü".repeat(120)}.txt`]);
});
