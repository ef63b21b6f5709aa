import { useSearchParams } from "next/navigation";
import { useEffect, useSyncExternalStore } from "react";

// A list keeps its folder, search, filters, order and page in its query. The tab remembers that while the author edits.

const keyOf = (path: string): string => `footlight:list:${path}`;
const EDITOR_PATH = /\/admin\/(entries|history)\//;

/** Remembers the query of the list at this path, unless the author leaves it for something other than an entry. */
export function useRememberedQuery(path: string): void {
  const query = useSearchParams().toString();
  useEffect(() => {
    sessionStorage.setItem(keyOf(path), query);
    return () => {
      if (!EDITOR_PATH.test(location.pathname)) sessionStorage.removeItem(keyOf(path));
    };
  }, [path, query]);
}

const subscribeToNothing = () => (): void => undefined;

/** Breadcrumbs that lead to the first one's list as the author left it. One that names another folder stays as it is. */
export function useTrailBack<Crumb extends { readonly href: string }>(trail: readonly Crumb[]): Crumb[] {
  const list = trail[0]?.href ?? "";
  const query = useSyncExternalStore(
    subscribeToNothing,
    () => sessionStorage.getItem(keyOf(list)),
    () => null,
  );
  const remembered = new URLSearchParams(query ?? "");
  return trail.map((crumb) => {
    const [path, own] = crumb.href.split("?");
    const fits =
      path === list && [...new URLSearchParams(own)].every(([name, value]) => remembered.get(name) === value);
    return query && fits ? { ...crumb, href: `${path}?${query}` } : crumb;
  });
}
