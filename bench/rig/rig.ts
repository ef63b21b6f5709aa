import { treeOf } from "../content/pages";
import { Footlight } from "../systems/footlight/footlight";
import { Payload } from "../systems/payload/payload";
import type { Content, System } from "../systems/system";
import type { Workspace } from "./workspace";

/** What a part measures with. */
export interface Rig {
  readonly workspace: Workspace;
  readonly content: Content;
  readonly footlight: Footlight;
  /** Footlight, then Payload unless it is left out. */
  readonly systems: readonly System[];
  /** Has something ended when the part ends, however that ends. */
  keep<Thing extends { stop(): Promise<unknown> }>(starting: Promise<Thing>): Promise<Thing>;
}

/** Size 1 is 1,000 pages and 100,000 employees. */
export function contentOf(size: number): Content {
  return {
    size,
    tree: treeOf(Math.round(1000 * size)),
    employees: Math.round(100_000 * size),
    revisions: Math.max(Math.round(100 * size), 2),
  };
}

export async function withRig<Result>(
  workspace: Workspace,
  { size, isAlone }: { size: number; isAlone: boolean },
  part: (rig: Rig) => Promise<Result>,
): Promise<Result> {
  const content = contentOf(size);
  const footlight = new Footlight(workspace, content);
  const systems = isAlone ? [footlight] : [footlight, new Payload(workspace, content)];
  const kept: { stop(): Promise<unknown> }[] = [];
  const keep: Rig["keep"] = async (starting) => {
    kept.unshift(await starting);
    return starting;
  };
  try {
    return await part({ workspace, content, footlight, systems, keep });
  } finally {
    for (const thing of kept) await thing.stop();
  }
}
