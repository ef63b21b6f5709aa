import { useSearchParams } from "next/navigation";
import { useState } from "react";
import type { FocusRequest } from "../fields/focus-target";

const TABS = ["content", "settings", "preview"] as const;

export type Tab = (typeof TABS)[number];

/** Which part of the editor is open. The address follows it, so a reload or a link comes back to it. */
export interface Place {
  readonly tab: Tab;
  /** The id of the block whose form is open. */
  readonly block: string | undefined;
  readonly focus: FocusRequest | undefined;
  /** The editor was opened at a problem that was found elsewhere. */
  readonly beganAtProblem: boolean;
  openTab(tab: Tab): void;
  /** Opens whatever holds the value at this path, joined with dots, and gives it the focus. */
  goTo(path: string): void;
}

interface State {
  readonly tab: Tab;
  readonly block?: string | undefined;
  readonly focus?: string | undefined;
}

function stateAt(path: string): State {
  const [first = "", , block, inBlock] = path.split(".");
  const isContent = ["title", "fields", "sections"].includes(first);
  return { tab: isContent ? "content" : "settings", block: inBlock && block, focus: path };
}

export function usePlace(): Place {
  const query = useSearchParams();
  const [problem] = useState(query.get("problem"));
  const [state, setState] = useState<State>(() =>
    problem
      ? stateAt(problem)
      : {
          tab: TABS.find((tab) => tab === query.get("tab")) ?? "content",
          block: query.get("block") ?? undefined,
        },
  );

  function go(next: State): void {
    setState(next);
    const search = next.block ? `?block=${next.block}` : next.tab === "content" ? "" : `?tab=${next.tab}`;
    history.replaceState(null, "", location.pathname + search);
  }

  return {
    tab: state.tab,
    block: state.block,
    focus:
      state.focus === undefined
        ? undefined
        : { path: state.focus, onDone: () => setState((old) => ({ ...old, focus: undefined })) },
    beganAtProblem: problem !== null,
    openTab: (tab) => go({ tab }),
    goTo: (path) => go(stateAt(path)),
  };
}
