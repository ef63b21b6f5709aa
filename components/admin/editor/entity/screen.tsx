import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { permit, permitType } from "#lib/access/permit";
import { homeOf } from "#lib/apps/find-view";
import { ASSET } from "#lib/assets/asset";
import { findFolderTrail } from "#lib/assets/folder-trail";
import { blankState, stateOf } from "#lib/content/draft-state";
import { findHead, type Head, lineageOf } from "#lib/content/heads";
import { entryId, NO_REVISION } from "#lib/content/ids";
import { toJson } from "#lib/editing/json-input";
import { describeFields } from "#lib/fields/descriptors";
import { detailLayoutsOf, perEntrySections } from "#lib/model/detail-layout";
import type { Entity } from "#lib/model/entity";
import { type EntryType, isOwned, ownedTypes } from "#lib/model/entry-type";
import { DRAFT, TRASH } from "#lib/publishing/stages";
import { type Approval, readApproval } from "#lib/review/read";
import { needsApproval } from "#lib/review/rules";
import { isTranslatable } from "#lib/translations/translate";
import type { AuthorCaller } from "#lib/users/require-author";
import { EntityEditor } from "../../lazy";
import { AuthorScreen, missingScreen, type Query } from "../../shell/author-screen";
import { appPath, ASSETS_PATH, entryPath, pagePath, viewPath, withQuery } from "../../shell/paths";
import { catalogueOf, describeSections } from "../catalogue";
import type { Crumb, EditedEntry } from "../editor-context";
import { leaveIfReadOnly } from "../read-only";
import { urlsOf } from "../urls";

const UNASKED: Approval = { draft: NO_REVISION, mayBePublished: false, review: undefined };

/** The editor of any entry. With `?new=TYPE`, one that does not exist is made by its first save. */
export async function entryScreen(caller: AuthorCaller, wanted: string, query: Query): Promise<ReactNode> {
  const { db, model } = caller;
  const id = entryId.safeParse(wanted).data;
  const draft = id === undefined ? undefined : await findHead(db, DRAFT, id);
  if (draft) await permit(caller, "read", [draft.id]);
  const type = model.types.get(draft?.type ?? query.new ?? "");
  if (draft && type?.isPage) redirect(withQuery(pagePath(draft.id), query));

  const parent = draft ? draft.parent : (entryId.safeParse(query.parent).data ?? null);
  const owners = parent === null ? [] : await lineageOf(db, DRAFT, parent);
  if (!draft && parent) await permit(caller, "read", [parent]);
  const hasPlace = isOwned(type) ? type?.parents.includes(owners.at(-1)?.type ?? "") : parent === null;
  if (!id || !type?.entity || !hasPlace || (await findHead(db, TRASH, id))) {
    return missingScreen(caller, "This entry does not exist. If it was deleted, it is in the trash.");
  }
  const home = homeOf(model, owners[0]?.type ?? type.key);
  if (home && type.entity.singleton && !draft?.translationGroup) redirect(withQuery(viewPath(home), query));
  const trail = [
    ...(type.key === ASSET ? await assetCrumbs(caller, id) : []),
    ...(home ? [{ href: viewPath(home), title: home.label }] : []),
    ...ownerCrumbs(caller, owners, type),
  ];
  return (
    <AuthorScreen
      caller={caller}
      current={home ? appPath(home.app) : ASSETS_PATH}
      isCompact={detailLayoutsOf(model, type.key).length > 0}
    >
      {await entityEditor(caller, type, id, parent, trail)}
    </AuthorScreen>
  );
}

async function assetCrumbs(caller: AuthorCaller, id: string): Promise<Crumb[]> {
  const folders = await findFolderTrail(caller, id);
  return [
    { href: ASSETS_PATH, title: "Assets" },
    ...folders.map((folder) => ({ href: withQuery(ASSETS_PATH, { folder: folder.id }), title: folder.name })),
  ];
}

/** Each owner opens at the list that leads on. */
function ownerCrumbs({ model }: AuthorCaller, owners: readonly Head[], type: EntryType): Crumb[] {
  return owners.map(({ id, title, type: key }, depth) => {
    const held = owners[depth + 1]?.type ?? type.key;
    const [list] =
      Object.entries(model.types.get(key)?.fields ?? {}).find(([, field]) =>
        ownedTypes({ fields: { field } }).includes(held),
      ) ?? [];
    return { title, href: entryPath(id, { field: list === undefined ? undefined : [list] }) };
  });
}

export async function entityEditor(
  caller: AuthorCaller,
  type: EntryType,
  id: string,
  parent: string | null,
  trail: Crumb[] = [],
): Promise<ReactNode> {
  const { model } = caller;
  const entity = type.entity as Entity;
  const draft = await findHead(caller.db, DRAFT, id);
  await (draft ? leaveIfReadOnly(caller, id) : permitType(caller, "create", type.key));
  const isTranslation = Boolean(draft?.translationGroup);
  const isShown = detailLayoutsOf(model, type.key).length > 0;
  const isReviewed =
    !isOwned(type) &&
    (await needsApproval(caller, draft ?? { id, parent, type: type.key, translationGroup: null }));
  const entry: EditedEntry = {
    ...{ id, trail },
    type: type.key,
    noun: type.label.toLowerCase(),
    slugLabel: entity.slugLabel,
    origin: draft ? undefined : { type: type.key, parent },
    publishing: entity.publishOnSave ? "save" : isOwned(type) ? "owner" : "publish",
    approval: isReviewed ? (draft ? await readApproval(caller, draft) : UNASKED) : undefined,
    canDelete: !entity.singleton || isTranslation,
    isTranslatable: isTranslatable(model, type.key),
    isTranslation,
    urls: isShown ? urlsOf(caller, id) : undefined,
  };
  return (
    <EntityEditor
      key={id}
      entry={entry}
      entity={{
        fields: describeFields(entity),
        description: entity.description,
        sections: describeSections(model, perEntrySections(model, type.key)),
        slug: entity.slug && (entity.slug.typed ? "typed" : "generated"),
      }}
      catalogue={isShown ? catalogueOf(model) : { layouts: [], components: new Map() }}
      author={caller.actor}
      draft={toJson(await (draft ? stateOf(caller, draft) : blankState(caller, type, id)))}
    />
  );
}
