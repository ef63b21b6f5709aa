import type { PageData } from "#lib/pages/page-data";
import type { Catalogue, LayoutInfo } from "../catalogue";

/** A page whose layout has left the code is edited in the default one. */
export function layoutIn({ layouts }: Catalogue, data: PageData): LayoutInfo {
  return (layouts.find(({ key }) => key === data.layout) ?? layouts[0]) as LayoutInfo;
}
