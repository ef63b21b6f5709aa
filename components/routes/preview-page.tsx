import type { ReactNode } from "react";
import { entryId } from "#lib/content/ids";
import { findPreview } from "#lib/pages/preview";
import { DRAFT } from "#lib/publishing/stages";
import { requireAuthor } from "#lib/users/require-author";
import { PlainDocument } from "../site/plain-document";
import { PreviewBridge } from "../site/preview-bridge";
import { renderPage } from "../site/render-page";

/** The draft of a page or an entry, rendered as visitors would see it. */
export default async function PreviewPage({
  params,
}: {
  params: Promise<{ id: string }>;
}): Promise<ReactNode> {
  const caller = await requireAuthor();
  const id = entryId.safeParse((await params).id).data;
  const found = id ? await findPreview(caller, { id }) : { reason: "There is no entry at this address." };
  if ("lineage" in found) {
    return renderPage({ ...caller, stage: DRAFT, isPreview: true }, found, {
      isUnlisted: true,
      children: <PreviewBridge />,
    });
  }
  return (
    <PlainDocument title="Nothing to preview">
      {found.reason}
      <PreviewBridge />
    </PlainDocument>
  );
}
