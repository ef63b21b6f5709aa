import type { ReactNode } from "react";
import { CanvasBridge } from "#components/preview/canvas-bridge";
import { renderCanvas } from "#components/preview/render-canvas";
import { draftScope, nothingToPreview, renderPreview } from "#components/preview/render-preview";
import { renderRelease } from "#components/preview/render-release";
import { Ribbon } from "#components/site/ribbon";
import { entryId } from "#lib/content/ids";
import type { Caller } from "#lib/operations/operation";
import { isRefusal } from "#lib/operations/refusal";
import { findPreview } from "#lib/pages/preview";
import { currentExchange } from "#lib/server/runtime";
import { requireAuthor } from "#lib/users/require-author";

/** What is not published, rendered as visitors would see it. */
export default async function PreviewPage({
  params,
}: {
  params: Promise<{ path: string[] }>;
}): Promise<ReactNode> {
  const caller = await requireAuthor();
  return render(caller, (await params).path).catch((error: unknown) => {
    if (!isRefusal(error)) throw error;
    if (error.code === "forbidden") currentExchange().reply = { status: 403 };
    return nothingToPreview(error.message);
  });
}

async function render(caller: Caller, path: string[]): Promise<ReactNode> {
  const [id = "", second] = path.flatMap((segment) => entryId.safeParse(segment).data ?? []);
  switch (path.map((segment) => (entryId.safeParse(segment).success ? ":id" : segment)).join("/")) {
    case ":id":
      return renderPreview(draftScope(caller), await findPreview(caller, { id }));
    case ":id/canvas":
      return <CanvasBridge id={id}>{await renderCanvas(caller, { id })}</CanvasBridge>;
    case ":id/revisions/:id":
      return renderPreview(draftScope(caller), await findPreview(caller, { id, revision: second }), {
        children: <Ribbon>A version from the history</Ribbon>,
      });
    case "releases/:id":
    case "releases/:id/:id":
      return renderRelease(caller, id, second);
    default:
      return nothingToPreview("There is no entry at this address.");
  }
}
