import { eq } from "drizzle-orm";
import { filings } from "#db/schema/assets";
import type { Caller } from "#lib/operations/operation";
import { findFolders, type Folder } from "./folders";

/** The folder that an asset is in, after those above it. */
export async function findFolderTrail(caller: Caller, asset: string): Promise<Folder[]> {
  const [filing] = await caller.db.select().from(filings).where(eq(filings.entry, asset));
  if (!filing) return [];
  const all = await findFolders(caller);
  const trailOf = (id: string | null): Folder[] => {
    const folder = all.find((one) => one.id === id);
    return folder ? [...trailOf(folder.parent), folder] : [];
  };
  return trailOf(filing.folder);
}
