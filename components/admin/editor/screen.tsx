import type { ReactNode } from "react";
import { stateOf } from "#lib/content/draft-state";
import { entryId } from "#lib/content/ids";
import { describeFields } from "#lib/fields/descriptors";
import { inheritedSection } from "#lib/pages/inheritance";
import { WEBSITE } from "#lib/pages/page-data";
import { pageOnlyFields, seoFields, titleFields, websiteOnlyFields } from "#lib/pages/page-fields";
import { readLineage } from "#lib/pages/read-lineage";
import { currentRoot } from "#lib/server/runtime";
import type { AuthorCaller } from "#lib/users/require-author";
import { PageEditor } from "../lazy";
import { AuthorScreen, missingScreen } from "../shell/author-screen";
import { catalogueOf } from "./catalogue";
import type { EditedPage } from "./editor-context";

export async function editorScreen(caller: AuthorCaller, wanted: string): Promise<ReactNode> {
  const id = entryId.safeParse(wanted).data;
  const ancestors = id ? await readLineage(caller, { id }) : [];
  const draft = ancestors.pop();
  if (!draft)
    return missingScreen(caller, "This page does not exist. If it was deleted, it is in the trash.");

  const catalogue = catalogueOf(caller.model);
  const isWebsite = draft.type === WEBSITE;
  const sectionNames = catalogue.layouts.flatMap(({ sections }) => sections.map(({ name }) => name));
  const page: EditedPage = {
    id: draft.id,
    isWebsite,
    ancestors: ancestors.map(({ id, title, slug }) => ({ id, title, slug })),
    inherited: new Map(sectionNames.map((name) => [name, inheritedSection(caller.model, ancestors, name)])),
    previewUrl: `${currentRoot().basePath}/admin/preview/${draft.id}`,
    liveUrl: `${currentRoot().basePath}/admin/live/${draft.id}`,
    fields: {
      title: describeFields(titleFields),
      settings: describeFields(isWebsite ? websiteOnlyFields : pageOnlyFields),
      seo: describeFields(seoFields),
    },
  };
  return (
    <AuthorScreen caller={caller} isCompact>
      <PageEditor
        key={draft.id}
        page={page}
        catalogue={catalogue}
        author={caller.actor}
        draft={await stateOf(caller, draft)}
      />
    </AuthorScreen>
  );
}
