export interface Placed<Node> {
  readonly node: Node;
  readonly parent: Node | undefined;
}

/** Each parent before its children, and siblings in their given order. A node that closes a cycle comes to the top. */
export function inTreeOrder<Node>(
  nodes: readonly Node[],
  parentOf: (node: Node) => Node | undefined,
): Placed<Node>[] {
  const children = new Map<Node | undefined, Node[]>(nodes.map((node) => [node, []]));
  const tops = nodes.filter((node) => !children.get(parentOf(node))?.push(node));
  const [placed, seen]: [Placed<Node>[], Set<Node>] = [[], new Set()];
  for (const top of [...tops, ...nodes]) {
    const pending: Placed<Node>[] = [{ node: top, parent: undefined }];
    for (let next = pending.pop(); next; next = pending.pop()) {
      if (seen.has(next.node)) continue;
      seen.add(next.node);
      placed.push(next);
      for (const node of children.get(next.node)?.toReversed() ?? [])
        pending.push({ node, parent: next.node });
    }
  }
  return placed;
}
