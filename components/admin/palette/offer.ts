import { useEffect } from "react";
import type { Action, ActionGroups } from "#components/ui/menu";

const offers = new Set<ActionGroups>();

/** Puts a screen's own commands in the palette, for as long as the screen is shown. */
export function useOffer(groups: ActionGroups): void {
  useEffect(() => {
    offers.add(groups);
    return () => void offers.delete(groups);
  }, [groups]);
}

export function offeredActions(): Action[] {
  return [...offers].flat(2).filter((action) => action && !action.isDisabled) as Action[];
}
