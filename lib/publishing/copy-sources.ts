import { findHeads, type Head } from "#lib/content/heads";
import { idsOf } from "#lib/content/point-heads";
import type { Caller } from "#lib/operations/operation";
import { stagesBackTo } from "./stages";

/**
 * What a copy that no author asked for starts from, for each draft in turn: the version that visitors have, so that
 * publishing the copy gives nothing away. Without one it is that of the furthest stage, or else the draft, and the
 * author must be told. Each head names its stage.
 */
export async function findCopySources(caller: Caller, drafts: readonly Head[]): Promise<Head[]> {
  const found = new Map<string, Head>();
  for (const { name } of stagesBackTo(caller)) {
    const wanted = idsOf(drafts).filter((id) => !found.has(id));
    for (const head of await findHeads(caller.db, name, wanted)) found.set(head.id, head);
  }
  return drafts.map((draft) => found.get(draft.id) ?? draft);
}
