import { createHash } from "node:crypto";
import { buffer, text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { causeOf } from "#lib/operations/errors";
import { isRefusal, Refusal } from "#lib/operations/refusal";
import { inspectFile } from "../files/text";
import { openZip, type Zip } from "../files/zip";
import { FORMAT, JOBS, type Manifest, MANIFEST, MANIFEST_SUM, manifestShape, memberOfFile } from "./manifest";

const MAX_MANIFEST_BYTES = 400_000_000;

export interface OpenBackup {
  readonly zip: Zip;
  readonly manifest: Manifest;
}

/** Reads a whole archive, and refuses it unless every member is what the manifest says. */
export async function openBackup(path: string): Promise<OpenBackup> {
  await inspectFile(path);
  let zip: Zip | undefined;
  try {
    zip = await openZip(path);
    const manifest = await readManifest(zip);
    const needed = [
      JOBS,
      ...manifest.tables.map(({ member }) => member),
      ...manifest.files.map(memberOfFile),
    ];
    for (const name of new Set([...needed, ...Object.keys(manifest.members)])) {
      const hash = createHash("sha256");
      await pipeline(await zip.read(name), hash);
      if (hash.digest("hex") !== manifest.members[name]) throw new Error(`${name} is not as it was written.`);
    }
    return { zip, manifest };
  } catch (error) {
    zip?.close();
    throw isRefusal(error)
      ? error
      : new Refusal(
          "invalid",
          `${path} is damaged, or is not a backup of Footlight. Nothing was changed. (${causeOf(error)})`,
        );
  }
}

async function readManifest(zip: Zip): Promise<Manifest> {
  if ([MANIFEST, MANIFEST_SUM].some((name) => (zip.sizes.get(name) ?? 0) > MAX_MANIFEST_BYTES))
    throw new Error("Its manifest is too large.");
  const json = await buffer(await zip.read(MANIFEST));
  if (!(await text(await zip.read(MANIFEST_SUM))).startsWith(createHash("sha256").update(json).digest("hex")))
    throw new Error(`${MANIFEST} is not as it was written.`);
  const given = (JSON.parse(json.toString()) ?? {}) as { format?: number; version?: string };
  if (typeof given.format === "number" && given.format > FORMAT)
    throw new Refusal(
      "invalid",
      `The backup is in format ${given.format}, from Footlight ${given.version}. Upgrade Footlight to restore it.`,
    );
  const { data } = manifestShape.safeParse(given);
  if (!data) throw new Error(`${MANIFEST} is not a manifest.`);
  return data;
}
