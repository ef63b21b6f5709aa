import type { ReactNode } from "react";
import { CanvasBridge } from "#components/preview/canvas-bridge";
import { renderCanvas } from "#components/preview/render-canvas";
import { draftScope, nothingToPreview, renderPreview } from "#components/preview/render-preview";
import { renderRelease } from "#components/preview/render-release";
import { Ribbon } from "#components/site/ribbon";
import { findVisibleIds } from "#lib/access/visibility";
import { entryId } from "#lib/content/ids";
import { authorize } from "#lib/operations/actor";
import type { Caller } from "#lib/operations/operation";
import { isRefusal } from "#lib/operations/refusal";
import { findIdBelow } from "#lib/pages/find-by-address";
import { isReadablePath, slugsIn } from "#lib/pages/find-page";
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
      return (await renderBelow(caller, path)) ?? nothingToPreview("There is no entry at this address.");
  }
}

/** A view may make an address by adding slugs to a page's, as in `${website.url}/search`. */
async function renderBelow(caller: Caller, path: string[]): Promise<ReactNode> {
  const isRelease = path[0] === "releases";
  const plan = entryId.safeParse(path[1]).data;
  const [first, ...rest] = path.slice(isRelease ? 2 : 0);
  const page = entryId.safeParse(first).data;
  if (!page || !isReadablePath(rest.join("/"))) return undefined;
  const slugs = slugsIn(rest.join("/"));
  if (isRelease) return plan && renderRelease(caller, plan, page, slugs);
  authorize(caller.actor, "read");
  const scope = draftScope(caller);
  const id = await findIdBelow(scope, page, slugs);
  const isShown = id !== undefined && (await findVisibleIds(caller, scope.stage, [id])).has(id);
  return isShown ? renderPreview(scope, await findPreview(caller, { id })) : undefined;
}
