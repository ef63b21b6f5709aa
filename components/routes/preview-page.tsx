import type { ReactNode } from "react";
import { entryId } from "#lib/content/ids";
import { composePage } from "#lib/pages/compose";
import { readLineage } from "#lib/pages/read-lineage";
import { DRAFT } from "#lib/publishing/stages";
import { currentExchange, currentRoot } from "#lib/server/runtime";
import { requireAuthor } from "#lib/users/require-author";
import { PageDocument } from "../site/page-document";
import { PlainDocument } from "../site/plain-document";
import { PreviewBridge } from "../site/preview-bridge";

/** A page's draft, rendered as visitors would see it. */
export default async function PreviewPage({
  params,
}: {
  params: Promise<{ id: string }>;
}): Promise<ReactNode> {
  const caller = await requireAuthor();
  const id = entryId.safeParse((await params).id).data;
  const lineage = id ? await readLineage(caller, { id }) : [];
  if (lineage.length === 0) {
    currentExchange().reply = { status: 404 };
    return (
      <PlainDocument title="Page not found">This page does not exist. It may be in the trash.</PlainDocument>
    );
  }
  const composed = await composePage(caller.model, {
    db: caller.db,
    stage: DRAFT,
    lineage,
    root: currentRoot(),
  });
  return (
    <PageDocument composed={composed} isUnlisted>
      <PreviewBridge />
    </PageDocument>
  );
}
