/** The key of a table of routes that fits the segments of a path. A `*` in a key stands for one segment. */
export function matchRoute<Route extends string>(
  routes: Readonly<Record<Route, unknown>>,
  segments: readonly string[],
): Route | undefined {
  return (Object.keys(routes) as Route[]).find((route) => {
    const parts = route.split("/").filter(Boolean);
    return (
      parts.length === segments.length &&
      parts.every((part, index) => part === "*" || part === segments[index])
    );
  });
}
