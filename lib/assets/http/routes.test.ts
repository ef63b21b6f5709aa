import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { existsSync, rmSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import S3rver from "s3rver";
import sharp from "sharp";
import { expect, onTestFinished } from "vitest";
import { unpublish } from "#lib/publishing/unpublish";
import { revokeShare, shareDraft } from "#lib/sharing/shares";
import { MEDIA, test } from "../../../test/database-test";
import { deskFor } from "../../../test/desk";
import { bytesOf, serveFront } from "../../../test/front";
import { BLUE, colourAt, png, RED } from "../../../test/pictures";
import { uploadFile } from "../add-asset";
import { imageAttributes } from "../image-attributes";
import { openMedia } from "../open-media";
import { toAsset } from "../to-asset";

const assetOf = async (desk, id) => toAsset(desk.caller, await desk.draft(id));

async function published(desk, ...file) {
  const id = await desk.upload(...file);
  await desk.publish(id);
  return assetOf(desk, id);
}

async function startS3(directory) {
  const server = new S3rver({
    address: "127.0.0.1",
    port: 0,
    silent: true,
    directory,
    configureBuckets: [{ name: "site" }],
  });
  const { port } = await server.run();
  onTestFinished(() => (server.httpServer.closeAllConnections(), server.close()));
  return {
    bucket: "site",
    endpoint: `http://127.0.0.1:${port}`,
    region: "us-east-1",
    accessKeyId: "S3RVER",
    secretAccessKey: "S3RVER",
  };
}

test.for(["disk", "S3"])(
  "files on %s are served whole, in ranges and in sizes",
  async (kind, { author, pool, dataDir }) => {
    const s3 = kind === "S3" ? await startS3(join(dataDir, "bucket")) : undefined;
    const desk = deskFor({ ...author, media: await openMedia(dataDir, { ...MEDIA, s3 }) });
    const { visitor } = await serveFront(pool, desk.caller);
    const bytes = Buffer.concat([Buffer.from("%PDF-1.7\n"), randomBytes(3_000_000)]);
    const { id, url } = await published(desk, "script.pdf", bytes);
    expect(existsSync(join(dataDir, "files"))).toBe(kind === "disk");

    const whole = await visitor(url);
    expect((await bytesOf(whole)).equals(bytes)).toBe(true);
    expect(whole.headers.get("cache-control")).toBe("public, max-age=31536000, immutable, s-maxage=0");
    const ranged = (range, more = {}) => visitor(url, { headers: { range, ...more } });
    const part = await ranged("bytes=5-7");
    expect([part.status, part.headers.get("content-range"), await part.text()]).toEqual([
      206,
      `bytes 5-7/${bytes.length}`,
      "1.7",
    ]);
    expect(await bytesOf(ranged("bytes=-4"))).toEqual(bytes.subarray(-4));
    expect((await ranged("bytes=9999999-")).status).toBe(416);
    expect((await bytesOf(ranged("bytes=5-7", { "if-range": '"other"' }))).length).toBe(bytes.length);
    expect((await visitor(url, { headers: { "if-none-match": whole.headers.get("etag") } })).status).toBe(
      304,
    );
    expect((await visitor(url, { method: "HEAD" })).headers.get("content-length")).toBe(String(bytes.length));

    const picture = await published(desk, "a.png", await png());
    expect(await sharp(await bytesOf(visitor(picture.srcSet.split(" ")[0]))).metadata()).toMatchObject({
      format: "webp",
      width: 320,
    });
    await desk.caller.media.remove((await desk.draft(id)).data.file.hash);
    expect(await (await visitor(url)).text()).toBe("This file is missing from the storage.\n");
  },
);

test("a bucket that does not exist is named as the cause", async ({ author, dataDir }) => {
  const s3 = { ...(await startS3(join(dataDir, "bucket"))), bucket: "other" };
  const desk = deskFor({ ...author, media: await openMedia(dataDir, { ...MEDIA, s3 }) });
  await expect(desk.upload("a.txt", "Words")).rejects.toThrow(
    "could not be stored: The specified bucket does not exist",
  );
});

test.for(["Act #1 100% (final).txt", "a%20b?.txt", 'Größe "żółć" 脚本 🎭.txt'])(
  "%s downloads under its name",
  async (name, { desk, pool }) => {
    const { visitor } = await serveFront(pool, desk.caller);
    const response = await visitor((await published(desk, name, "Words")).url);
    expect(await response.text()).toBe("Words");
    expect(
      decodeURIComponent(response.headers.get("content-disposition").split("filename*=UTF-8''")[1]),
    ).toBe(name);
  },
);

test("visitors get only what is published, and a replaced file leads to its successor", async ({
  desk,
  pool,
  home,
}) => {
  const { visitor, signedIn } = await serveFront(pool, desk.caller);
  const id = await desk.upload("a.png", await png());
  const first = await assetOf(desk, id);
  const statuses = (get, { url, srcSet }, query = "") =>
    Promise.all([url, srcSet.split(" ")[0]].map(async (path) => (await get(path + query)).status));
  expect([await statuses(visitor, first), await statuses(signedIn, first)]).toEqual([
    [404, 404],
    [200, 200],
  ]);
  expect((await signedIn(first.url)).headers.get("cache-control")).toBe("private, no-cache");

  const token = (await shareDraft(desk.caller, { id: home, hours: 1 })).split("/").at(-1);
  expect(await statuses(visitor, first, `?share=${token}`)).toEqual([200, 200]);
  await revokeShare(desk.caller, { id: token.split(".")[0] });
  expect(await statuses(visitor, first, `?share=${token}`)).toEqual([404, 404]);

  await desk.publish(id);
  await desk.edit(id, {
    file: await uploadFile(desk.caller, { name: "b.png", body: [await png(400, 400)] }),
  });
  const second = await assetOf(desk, id);
  expect([await statuses(visitor, first), await statuses(visitor, second)]).toEqual([
    [200, 200],
    [302, 302],
  ]);
  await desk.publish(id);
  expect((await visitor(first.url)).headers.get("location")).toBe(second.url);
  await unpublish(desk.caller, { ids: [id] });
  expect(await statuses(visitor, second)).toEqual([404, 404]);
  for (const path of [`thumbnails/${id}/small`, `originals/${id}`]) {
    expect([
      (await visitor(`/_footlight/${path}`)).status,
      (await signedIn(`/_footlight/${path}`)).status,
    ]).toEqual([401, 200]);
  }
});

test("a crop keeps the focal point, and only a signed size is made", async ({ desk, pool }) => {
  const { visitor } = await serveFront(pool, desk.caller);
  const crop = async (focus, format) =>
    imageAttributes(desk.caller.secret, await published(desk, "a.png", await png(), { focus }), {
      ratio: 1 / 2,
      format,
    });
  const [left, right] = [await crop({ x: 10, y: 10 }, "avif"), await crop({ x: 90, y: 10 })];
  expect(left).toMatchObject({ width: 200, height: 400 });
  expect((await visitor(left.src)).headers.get("content-type")).toBe("image/avif");
  expect(await colourAt(await bytesOf(visitor(left.src)), 0.9, 0.1)).toEqual(RED);
  expect(await colourAt(await bytesOf(visitor(right.src)), 0.1, 0.1)).toEqual(BLUE);
  for (const [from, to] of [
    ["200x", "201x"],
    [".webp", ".avif"],
    ["-90-", "-91-"],
  ]) {
    expect((await visitor(right.src.replace(new RegExp(`${from}(?=[^/]*$)`), to))).status).toBe(404);
  }
});

test("a size is made once, and no more are made at a time than is set", async ({ author, dataDir }) => {
  const media = await openMedia(dataDir, MEDIA);
  const file = await media.store(author.db, { name: "a.png", body: [await png()] });
  const { read } = media.storage;
  const seen = { reads: 0, now: 0, most: 0 };
  media.storage.read = (hash) => ((seen.most = Math.max(seen.most, ++seen.now)), seen.reads++, read(hash));
  const resize = (width) => media.resize(file, { width, format: "webp" });
  // A size that is finished is counted out before the next has made its scratch directory.
  await Promise.all(
    [10, 20, 30, 40, 50, 60].flatMap((width) => [resize(width).then(() => seen.now--), resize(width)]),
  );
  rmSync(join(dataDir, "files"), { recursive: true });
  expect(existsSync(await resize(10))).toBe(true);
  expect(seen).toEqual({ reads: 6, now: 0, most: 2 });
});

test("only an author can upload, and too large a file is refused before it is sent", async ({
  author,
  pool,
}) => {
  const { origin, cookie, visitor, signedIn } = await serveFront(pool, author);
  const path = "/_footlight/upload?name=a.txt";
  expect((await visitor(path, { method: "PUT", body: "Words" })).status).toBe(401);
  expect((await signedIn(path, { method: "POST", body: "Words" })).status).toBe(400);
  expect(await (await signedIn(path, { method: "PUT", body: "Words" })).json()).toMatchObject({
    name: "a.txt",
    size: 5,
  });

  const large = request(origin + path, { method: "PUT", headers: { cookie, "content-length": 500_000_001 } });
  large.on("error", () => undefined).flushHeaders();
  const [response] = await once(large, "response");
  expect([response.statusCode, await text(response)]).toEqual([
    413,
    '"a.txt" is larger than the limit of 500 MB.\n',
  ]);
});
