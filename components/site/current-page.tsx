import { cache } from "react";
import type { CurrentPage } from "#lib/pages/current-page";

const holder = cache((): { page?: CurrentPage } => ({}));

export function setCurrentPage(page: CurrentPage): void {
  holder().page = page;
}

/** The page being rendered, with its navigation, breadcrumbs and URLs. Any server component in a view can ask. */
export function currentPage(): CurrentPage {
  const { page } = holder();
  if (!page)
    throw new Error("currentPage() works only in the server components of a page. Pass a prop instead.");
  return page;
}
