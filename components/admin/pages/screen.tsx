import type { ReactNode } from "react";
import { permitType } from "#lib/access/permit";
import { entryId } from "#lib/content/ids";
import { idsOf } from "#lib/content/point-heads";
import { listChildren } from "#lib/pages/list-pages";
import { WEBSITE } from "#lib/pages/page-data";
import { readLineage } from "#lib/pages/read-lineage";
import type { AuthorCaller } from "#lib/users/require-author";
import { PageTree } from "../lazy";
import { AuthorScreen, type Query } from "../shell/author-screen";
import { PAGES_PATH } from "../shell/paths";

/** The tree opens with the first website unfolded, or with the way to the page in `?show=`. */
export async function pagesScreen(caller: AuthorCaller, { show }: Query): Promise<ReactNode> {
  permitType(caller, "read", WEBSITE);
  const id = entryId.safeParse(show).data;
  const top = await listChildren(caller, { lists: [{ parent: null }] });
  const lineage = id ? await readLineage(caller, { id }) : [];
  const unfolded = idsOf(lineage.length > 0 ? lineage : (top[0]?.rows.slice(0, 1) ?? []));
  const below = await listChildren(caller, { lists: unfolded.map((parent) => ({ parent })) });
  const layouts = [...caller.model.layouts.values()].map(({ key, label, description, detail }) => ({
    value: key,
    label,
    description,
    templateOf: detail?.entity.pluralLabel.toLowerCase(),
  }));
  return (
    <AuthorScreen caller={caller} current={PAGES_PATH}>
      <PageTree lists={[...top, ...below]} layouts={layouts} shown={id} />
    </AuthorScreen>
  );
}
