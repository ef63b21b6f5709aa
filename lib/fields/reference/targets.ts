import type { OrderBy, Where } from "#lib/queries/query";
import type { CheckContext, LinkingOptions, Values } from "../contract";
import { keyOf, type Keyed } from "../relation";

/** Which entries a picker offers, and how. */
export interface PickingOptions extends LinkingOptions {
  /** Only entries that match can be picked. */
  readonly where?: Where;
  readonly orderBy?: OrderBy;
  /** Makes the picker a tree, over the target's field of this name. For pages, it is "parent". */
  readonly tree?: string;
  /** Defaults to the entry's title. */
  optionLabel?(entry: { readonly id: string; readonly title: string; readonly data: Values }): string;
}

export interface Targets extends PickingOptions {
  readonly to: readonly string[];
}

export function targetKeys(to: Keyed | readonly Keyed[]): string[] {
  return [to].flat().map(keyOf);
}

/** What is published already stays valid when its target no longer matches the filter. */
export async function checkTargets(
  ids: readonly string[],
  published: readonly (string | null | undefined)[],
  { findUnfit }: Pick<CheckContext<unknown>, "findUnfit">,
): Promise<string | undefined> {
  const [title] = await findUnfit(ids.filter((id) => !published.includes(id)));
  if (title === undefined) return undefined;
  return title === null ? "A chosen entry has been deleted. Remove it." : `"${title}" can't be chosen here.`;
}
