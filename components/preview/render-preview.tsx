import type { ReactNode } from "react";
import { PlainDocument } from "#components/site/plain-document";
import { type PageOptions, renderPage } from "#components/site/render-page";
import type { Caller } from "#lib/operations/operation";
import type { Scope } from "#lib/operations/scope";
import type { Preview } from "#lib/pages/preview";
import { DRAFT } from "#lib/publishing/stages";

export const PREVIEW_PATH = "/admin/preview";

export const draftScope = (caller: Caller): Scope => ({ ...caller, stage: DRAFT, previewPath: PREVIEW_PATH });

export function nothingToPreview(reason: string): ReactNode {
  return <PlainDocument title="Nothing to preview">{reason}</PlainDocument>;
}

export async function renderPreview(
  scope: Scope,
  found: Preview,
  options: Omit<PageOptions, "isUnlisted"> = {},
): Promise<ReactNode> {
  return "reason" in found
    ? nothingToPreview(found.reason)
    : renderPage(scope, found, { ...options, isUnlisted: true });
}
