import { and, eq, type SQL } from "drizzle-orm";
import { z } from "zod";
import { comments } from "#db/schema/review";
import { permit } from "#lib/access/permit";
import { getDraft, refuseMissing } from "#lib/content/heads";
import { entryId, newId } from "#lib/content/ids";
import { joinLabels, slotsIn } from "#lib/fields/groups";
import { groupsOf } from "#lib/model/entry-type";
import { typeNamed } from "#lib/model/model";
import { type Context, defineOperation, defineQuery } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { nameOfActor, noteText } from "./review";

type Row = typeof comments.$inferSelect;

/** A comment with its replies. */
export interface Thread extends Pick<Row, "id" | "path" | "place" | "resolvedBy"> {
  /** Its field or its component has been removed. */
  readonly isAdrift: boolean;
  readonly comments: readonly Pick<Row, "id" | "text" | "authorName" | "createdAt">[];
}

export interface Discussion {
  /** The oldest first. */
  readonly threads: readonly Thread[];
  /** What can be commented on, with paths that are joined with dots. */
  readonly places: readonly { readonly path: string; readonly place: string }[];
}

/** A block keeps its id when it is moved to another section, and so keeps its comments. */
const anchorOf = (path: string): string => path.replace(/^sections\.[^.]*\./, "sections..");

async function findPlaces(context: Context, id: string): Promise<Discussion["places"]> {
  await permit(context, "read", [id]);
  const { type: key, data } = await getDraft(context.db, id);
  const type = typeNamed(context.model, key);
  const inside = groupsOf(type, data).flatMap((group) => [
    ...(group.set?.kind === "component" ? [{ path: group.path, place: joinLabels(group.labels) }] : []),
    ...slotsIn([group]),
  ]);
  return [
    { path: "", place: `The whole ${type.label.toLowerCase()}` },
    ...inside.map(({ path, place }) => ({ path: path.join("."), place })),
  ];
}

export const listComments = defineQuery({
  input: z.object({ id: entryId }),
  permission: "read",
  async run({ id }, context): Promise<Discussion> {
    const places = await findPlaces(context, id);
    const rows = await context.db
      .select()
      .from(comments)
      .where(eq(comments.entry, id))
      .orderBy(comments.createdAt, comments.id);
    const threads = rows
      .filter((row) => row.thread === row.id)
      .map(({ id: thread, path, place, resolvedBy }) => {
        const now = places.find((one) => anchorOf(one.path) === anchorOf(path));
        const own = rows
          .filter((row) => row.thread === thread)
          .map(({ id, text, authorName, createdAt }) => ({ id, text, authorName, createdAt }));
        return { id: thread, path, place, ...now, resolvedBy, isAdrift: !now, comments: own };
      });
    return { threads, places };
  },
});

/** Begins a thread at a path, or replies to one and so opens it again. Whoever sees an entry may comment on it. */
export const addComment = defineOperation({
  input: z.object({
    id: entryId,
    path: z.string().default(""),
    thread: z.uuid().optional(),
    text: noteText.pipe(z.string().min(1, "Write something first.")),
  }),
  permission: "read",
  async run({ id: entry, path, thread, text }, context) {
    const { db, actor, now } = context;
    const places = await findPlaces(context, entry);
    const [at] = thread
      ? await db
          .update(comments)
          .set({ resolvedBy: null })
          .where(and(isThread(thread), eq(comments.entry, entry)))
          .returning()
      : places.filter((one) => one.path === path);
    if (!at) throw new Refusal("not-found", "What this comment is about is no longer there.");
    const id = newId();
    await db.insert(comments).values({
      id,
      entry,
      text,
      thread: thread ?? id,
      path: at.path,
      place: at.place,
      authorName: nameOfActor(actor),
      createdAt: now,
    });
  },
});

export const resolveThread = defineOperation({
  input: z.object({ thread: z.uuid(), isResolved: z.boolean() }),
  permission: "read",
  async run({ thread, isResolved }, context) {
    const resolvedBy = isResolved ? nameOfActor(context.actor) : null;
    const [found] = await context.db.update(comments).set({ resolvedBy }).where(isThread(thread)).returning();
    await permit(context, "read", [found?.entry ?? refuseMissing()]);
  },
});

const isThread = (id: string): SQL | undefined => and(eq(comments.id, id), eq(comments.thread, id));
