import { z } from "zod";
import { permitType } from "#lib/access/permit";
import { findVisibleIds } from "#lib/access/visibility";
import { addAsset, uploadFile } from "#lib/assets/add-asset";
import { ASSET } from "#lib/assets/asset";
import type { StoredFile } from "#lib/assets/stored-file";
import { isSameJson } from "#lib/content/canonical-json";
import { create } from "#lib/content/create";
import { deleteEntries } from "#lib/content/delete";
import { findHead, type Head } from "#lib/content/heads";
import { entryId } from "#lib/content/ids";
import { move } from "#lib/content/move";

import { save } from "#lib/content/save";
import { findProblems } from "#lib/content/validate";
import type { Values } from "#lib/fields/contract";
import type { EntryType } from "#lib/model/entry-type";
import { typeNamed } from "#lib/model/model";
import { type Caller, parseInput } from "#lib/operations/operation";
import { refuseInput, refuseProblems } from "#lib/operations/refusal";
import { inTransaction } from "#lib/operations/transaction";
import { makeRelease, previewRelease } from "#lib/plans/make-release";
import { DRAFT, LIVE } from "#lib/publishing/stages";
import { readMultipart } from "#lib/server/multipart";
import { API_PATH, type Call, headIn, readJson, type Result, typeIn } from "./call";
import { readParameters } from "./parameters";
import { present, type Presented } from "./present";
import { presentImpact } from "./present-impact";
import { keysOf } from "./read";

const written = z.object({
  parent: entryId.nullable().optional(),
  slug: z.string().optional(),
  data: z.record(z.string(), z.unknown(), "Give an object of fields."),
});

/** Other keys are ignored, so that an entry can be sent back as it was read. */
export const BODIES = {
  create: written.extend({ id: entryId.optional(), locale: z.string().nullable().optional() }),
  replace: written.extend({
    baseRevision: z.uuid("Give the revision that this change is based on.").toLowerCase(),
  }),
  release: z.strictObject({
    stage: z.string("Name the stage, such as live."),
    publish: z.array(entryId).default([]),
    unpublish: z.array(entryId).default([]),
    at: z.iso
      .datetime({ offset: true, error: "Give a time such as 2027-03-14T09:30:00Z." })
      .refine((at) => !(new Date(at).getUTCFullYear() > 9000), "Give an earlier time.")
      .nullable()
      .optional(),
  }),
};

export async function postEntry(call: Call): Promise<Result> {
  const type = typeNamed(call.scope.model, call.names[0] ?? "");
  const { locale, ...input } = parseInput(BODIES.create, await readJson(call));
  refuseUnfitFields(type, input.data);
  if (!input.parent && type.parents.length > 0)
    refuseInput("parent", `Give the id of its parent: a ${type.parents.join(" or a ")}.`, "bad-parent");
  const draft = await writeChecked(call, (caller, keepDraft) =>
    create(caller, { ...input, keepDraft, type: type.key, locale: locale ?? undefined }),
  );
  return created(call, draft);
}

export async function putEntry(call: Call): Promise<Result> {
  const earlier = await headIn(call, DRAFT);
  const { id } = earlier;
  const {
    parent = earlier.parent,
    baseRevision,
    ...input
  } = parseInput(BODIES.replace, await readJson(call));
  refuseUnfitFields(typeIn(call), input.data, earlier.data);
  const draft = await writeChecked(call, async (caller, keepDraft) => {
    if (parent === earlier.parent) return save(caller, { ...input, id, baseRevision, keepDraft });
    const moved = await move(caller, { id, parent, baseRevision, slug: input.slug });
    return save(caller, { ...input, id, baseRevision: moved.revision, keepDraft });
  });
  return { body: await shown(call, draft) };
}

export async function deleteEntry(call: Call): Promise<Result> {
  await deleteEntries(call.scope, { ids: [(await headIn(call, DRAFT)).id] });
  return { status: 204 };
}

export async function postAsset(call: Call): Promise<Result> {
  const { scope, request } = call;
  permitType(scope, "create", ASSET);
  let file: StoredFile | undefined;
  const fields = await readMultipart(request, {
    limits: { files: 1, fields: 10 },
    maxTextLength: 20_000,
    async onFile(field, name, body) {
      if (field !== "file") refuseInput(field, 'Send the file in the field "file".');
      file = await uploadFile(scope, { name, body });
    },
  });
  const data = { title: fields.get("title") ?? undefined, alt: fields.get("alt") ?? undefined };
  return created(
    call,
    await addAsset(scope, {
      data,
      entry: fields.get("entry") ?? undefined,
      file: file ?? refuseInput("file", 'Send a file in the field "file".'),
    }),
  );
}

export async function postRelease(call: Call): Promise<Result> {
  const { at, ...changes } = parseInput(BODIES.release, await readJson(call));
  for (const list of ["publish", "unpublish"] as const) {
    const known = await findVisibleIds(call.scope, DRAFT, changes[list]);
    const stray = changes[list].find((id) => !known.has(id));
    if (stray) refuseInput(list, `There is no entry ${stray}.`, "not-found");
  }
  const input = { ...changes, at: at ? new Date(at) : undefined };
  if (isDryRun(call)) return { body: presentImpact(await previewRelease(call.scope, input)) };
  const made = await makeRelease(call.scope, input);
  return { status: "at" in made ? 202 : 200, body: made };
}

/** An empty parameter usually counts as left out. Here that would publish for a caller who wrote `?dryRun`. */
function isDryRun(call: Call): boolean {
  const given = call.query.getAll("dryRun");
  if (given.length > 1 || given.includes("")) refuseInput("dryRun", 'Give "true" or "false", once.');
  return readParameters(call, "dryRun").dryRun;
}

/** A program is told of a mistake at once, since nobody sees the problems that an editor would list. */
function writeChecked(
  call: Call,
  write: (caller: Caller, keepDraft: boolean) => Promise<Head>,
): Promise<Head> {
  const { unfinished } = readParameters(call, "unfinished");
  return inTransaction(call.scope, async (caller) => {
    const draft = await write(caller, unfinished);
    if (!unfinished)
      refuseProblems(
        await findProblems(caller, draft, await findHead(caller.db, LIVE, draft.id), { isFinal: true }),
      );
    return draft;
  });
}

function refuseUnfitFields(type: EntryType, data: Values, stored: Values = {}): void {
  const strays = Object.keys(data).filter(
    (name) => !keysOf(type).includes(name) && !Object.hasOwn(stored, name),
  );
  const misshapen = Object.entries(type.fields).flatMap(
    ([
      name,
      {
        type: { shape },
        options,
      },
    ]) => {
      const issue =
        data[name] === undefined || options.computed || isSameJson(data[name], stored[name])
          ? undefined
          : shape.safeParse(data[name]).error?.issues[0];
      return issue
        ? { name, message: `${issue.message}. ${API_PATH}/openapi.json has the shape of this field.` }
        : [];
    },
  );
  const unknown = strays.map((name) => ({ name, message: `"${type.key}" has no such field.` }));
  refuseProblems(
    [...unknown, ...misshapen].map(({ name, message }) => ({ path: [name], place: name, message })),
  );
}

async function shown({ scope }: Call, draft: Head): Promise<Presented | undefined> {
  return (await present({ ...scope, stage: DRAFT }, [draft]))[0];
}

async function created(call: Call, draft: Head): Promise<Result> {
  const location = `${call.scope.root.basePath}${API_PATH}/entries/${draft.type}/${draft.id}?stage=${DRAFT}`;
  return { status: 201, location, body: await shown(call, draft) };
}
