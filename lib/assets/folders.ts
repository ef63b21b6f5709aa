import { eq, sql } from "drizzle-orm";
import { z } from "zod";
import { isAnyOf, lock } from "#db/database";
import { filings, folders } from "#db/schema/assets";
import { heads } from "#db/schema/content";
import { permit, permitType } from "#lib/access/permit";
import { cleanText } from "#lib/content/clean-data";
import { areOn } from "#lib/content/heads";
import { entryId, newId } from "#lib/content/ids";
import { mergeForm } from "#lib/editing/merge-form";
import { type Caller, type Context, defineOperation } from "#lib/operations/operation";
import { Refusal, refuseProblems } from "#lib/operations/refusal";
import { DRAFT } from "#lib/publishing/stages";
import { ASSET } from "./asset";

export type Folder = typeof folders.$inferSelect;

export function findFolders({ db }: Caller): Promise<Folder[]> {
  return db
    .select()
    .from(folders)
    .orderBy(sql`${folders.name} collate footlight.reading`);
}

/** All folders, which stay as they are until the transaction ends. It refuses if `needed` is missing. */
async function lockFolders(context: Context, needed: string | null | undefined): Promise<Folder[]> {
  await lock(context.db, "folders");
  const all = await findFolders(context);
  refuseMissing(all, needed);
  return all;
}

function refuseMissing(all: readonly Folder[], id: string | null | undefined): void {
  if (id && !all.some((folder) => folder.id === id))
    throw new Refusal("not-found", "This folder has been deleted in the meantime.");
}

/** Makes a folder or, with an id, renames and moves one. */
export const saveFolder = defineOperation({
  input: z.object({
    id: entryId.optional(),
    parent: entryId.nullable().default(null),
    name: z
      .string()
      .transform(cleanText)
      .pipe(z.string().trim().min(1, "Enter a name.").max(100, "Use at most 100 characters.")),
    base: z.object({ parent: entryId.nullable(), name: z.string() }).optional(),
  }),
  permission: "edit",
  async run({ id, base, ...mine }, context): Promise<Folder> {
    permitType(context, "edit", ASSET);
    const all = await lockFolders(context, id);
    const { parent, name } = mergeForm(
      { base, mine, theirs: all.find((folder) => folder.id === id) ?? mine },
      {
        name: "Name",
        parent: {
          label: "In the folder",
          describe: (to) => `“${all.find((folder) => folder.id === to)?.name ?? "All assets"}”`,
        },
      },
    );
    refuseMissing(all, parent);
    for (let above = parent; above; above = all.find((folder) => folder.id === above)?.parent ?? null) {
      if (above === id) throw new Refusal("bad-parent", `"${name}" can't be moved into itself.`);
    }
    if (
      all.some(
        (other) =>
          other.id !== id && other.parent === parent && other.name.toLowerCase() === name.toLowerCase(),
      )
    ) {
      refuseProblems([
        { path: ["name"], place: "Name", message: `There is a folder "${name}" here already.` },
      ]);
    }
    const folder = { id: id ?? newId(), parent, name };
    await context.db.insert(folders).values(folder).onConflictDoUpdate({ target: folders.id, set: folder });
    return folder;
  },
});

/** Removes a folder. What it holds goes up a level. */
export const removeFolder = defineOperation({
  input: z.object({ id: entryId }),
  permission: "delete",
  async run({ id }, context) {
    const { db } = context;
    permitType(context, "delete", ASSET);
    const { parent } = (await lockFolders(context, id)).find((folder) => folder.id === id) as Folder;
    await db.update(folders).set({ parent }).where(eq(folders.parent, id));
    if (parent) await db.update(filings).set({ folder: parent }).where(eq(filings.folder, id));
    await db.delete(folders).where(eq(folders.id, id));
  },
});

/** Puts assets in a folder, or at the top. It changes no draft, so there is nothing to publish. */
export const fileAway = defineOperation({
  input: z.object({ ids: z.array(entryId), folder: entryId.nullable() }),
  permission: "edit",
  async run({ ids, folder }, context) {
    await permit(context, "edit", ids);
    await putInFolder(context, ids, folder);
  },
});

export async function putInFolder(
  context: Context,
  ids: readonly string[],
  folder: string | null,
): Promise<void> {
  await lockFolders(context, folder);
  await context.db.delete(filings).where(isAnyOf(filings.entry, ids));
  if (!folder) return;
  await context.db.execute(
    sql`insert into ${filings} (entry_id, folder_id)
          select entry_id, ${folder} from ${heads} where ${areOn(DRAFT, ids)} and type = ${ASSET}`,
  );
}
