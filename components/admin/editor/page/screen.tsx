import type { ReactNode } from "react";
import { stateOf } from "#lib/content/draft-state";
import { entryId } from "#lib/content/ids";
import { toJson } from "#lib/editing/json-input";
import { describeFields } from "#lib/fields/descriptors";
import { addressesAlong } from "#lib/pages/addresses";
import { inheritedSection } from "#lib/pages/inheritance";
import { findOverrides } from "#lib/pages/overrides";
import { WEBSITE } from "#lib/pages/page-data";
import { pageOnlyFields, seoFields, titleFields, websiteOnlyFields } from "#lib/pages/page-fields";
import { readLineage } from "#lib/pages/read-lineage";
import { readApproval } from "#lib/review/read";
import { needsApproval } from "#lib/review/rules";
import { isTranslatable } from "#lib/translations/translate";
import type { AuthorCaller } from "#lib/users/require-author";
import { PageEditor, PageEditorShell } from "../../lazy";
import { AuthorScreen, missingScreen } from "../../shell/author-screen";
import { pagePath, PAGES_PATH, treePath } from "../../shell/paths";
import { catalogueOf } from "../catalogue";
import type { EditedEntry } from "../editor-context";
import { leaveIfReadOnly } from "../read-only";
import { urlsOf } from "../urls";

export async function pageScreen(caller: AuthorCaller, wanted: string): Promise<ReactNode> {
  const id = entryId.safeParse(wanted).data;
  const ancestors = id ? await readLineage(caller, { id }) : [];
  const draft = ancestors.pop();
  if (!draft)
    return missingScreen(caller, "This page does not exist. If it was deleted, it is in the trash.");

  await leaveIfReadOnly(caller, draft.id);

  const catalogue = catalogueOf(caller.model);
  const isWebsite = draft.type === WEBSITE;
  const sectionNames = catalogue.layouts.flatMap(({ sections }) => sections.map(({ name }) => name));
  const entry: EditedEntry = {
    id: draft.id,
    type: draft.type,
    noun: "page",
    slugLabel: "Slug",
    publishing: "page",
    approval: (await needsApproval(caller, draft)) ? await readApproval(caller, draft) : undefined,
    isTranslatable: isTranslatable(caller.model, draft.type),
    isTranslation: draft.translationGroup !== null,
    trail: [
      { href: treePath(draft.id), title: "Pages" },
      ...ancestors.map(({ id, title }) => ({ href: pagePath(id), title })),
    ],
    inherited: isWebsite
      ? undefined
      : new Map(sectionNames.map((name) => [name, inheritedSection(caller.model, ancestors, name)])),
    overrides: await findOverrides(caller, ancestors),
    canDelete: true,
    urls: urlsOf(caller, draft.id),
  };
  const page = {
    parentPath: isWebsite
      ? undefined
      : (addressesAlong(ancestors).at(-1)?.slugs ?? []).map((slug) => `/${slug}`).join(""),
    title: describeFields({ fields: titleFields }),
    settings: describeFields({ fields: isWebsite ? websiteOnlyFields : pageOnlyFields }),
    seo: describeFields({ fields: seoFields }),
  };
  return (
    <AuthorScreen caller={caller} current={PAGES_PATH} shell={PageEditorShell} isCompact>
      <PageEditor
        key={draft.id}
        {...{ entry, page, catalogue }}
        author={caller.actor}
        draft={toJson(await stateOf(caller, draft))}
      />
    </AuthorScreen>
  );
}
