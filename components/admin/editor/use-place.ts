import { useSearchParams } from "next/navigation";
import { useMemo, useState } from "react";
import type { FocusRequest } from "#components/ui/field-context";
import { useSteady } from "#components/ui/use-steady";

/** Which part of the editor is open. The address follows it, so a reload or a link comes back to it. */
export interface Place {
  readonly tab: string;
  /** The id of the block whose form is open. */
  readonly block: string | undefined;
  readonly focus: FocusRequest | undefined;
  /** The editor was opened at a problem that was found elsewhere. */
  readonly beganAtProblem: boolean;
  openTab(tab: string): void;
  /** Opens a block's form, or without one the first tab, and leaves the focus where it is. */
  openBlock(id: string | undefined): void;
  /** Opens whatever holds the value at this path, joined with dots, and gives it the focus. It is the same function in every render. */
  goTo(path: string): void;
}

interface State {
  readonly tab: string;
  readonly block?: string | undefined;
  readonly focus?: string | undefined;
}

const OWN_PARAMETERS = ["tab", "block", "field", "problem"];

export function usePlace(tabs: readonly string[], tabOf: (name: string) => string | undefined): Place {
  const [firstTab = ""] = tabs;
  const query = useSearchParams();
  const [beganAtProblem] = useState(query.has("problem"));

  function stateAt(path: string): State {
    const [first = "", , block, inBlock] = path.split(".");
    return {
      tab: tabOf(first) ?? firstTab,
      block: first === "sections" ? inBlock && block : undefined,
      focus: path,
    };
  }

  const [state, setState] = useState<State>(() => {
    const path = query.get("problem") ?? query.get("field");
    const tab = tabs.find((id) => id === query.get("tab")) ?? firstTab;
    return path ? stateAt(path) : { tab, block: query.get("block") ?? undefined };
  });
  const focus = useMemo(
    () =>
      state.focus === undefined
        ? undefined
        : {
            path: state.focus,
            onDone: () => setState((old) => (old === state ? { ...old, focus: undefined } : old)),
          },
    [state],
  );

  function go(next: State): void {
    setState(next);
    const url = new URL(location.href);
    for (const name of OWN_PARAMETERS) url.searchParams.delete(name);
    if (next.block) url.searchParams.set("block", next.block);
    else if (next.tab !== firstTab) url.searchParams.set("tab", next.tab);
    history.replaceState(null, "", url);
  }

  const goTo = useSteady((path: string) => go(stateAt(path)));

  return {
    ...state,
    block: state.block,
    focus,
    beganAtProblem,
    openTab: (tab) => go({ tab }),
    openBlock: (block) => go({ tab: firstTab, block }),
    goTo,
  };
}
