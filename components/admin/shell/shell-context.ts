import { createContext, use } from "react";
import type { Duty, Verb } from "#lib/access/grants";

/** What every screen can know about the author. It decides only what is offered: the server checks again. */
export interface ShellState {
  /** Without a subject, any type or area will do. */
  may(permission: Verb | Duty, subject?: string): boolean;
  readonly signInUrl: string;
  /** In the order in which content passes them. */
  readonly stages: readonly ShownStage[];
}

export interface ShownStage {
  readonly key: string;
  /** What the store calls it. */
  readonly name: string;
  readonly label: string;
  readonly hasInstances: boolean;
  /** Visitors can reach it somewhere. */
  readonly isServed: boolean;
  /** It is the only one, so messages need not name it. */
  readonly isAlone: boolean;
}

export const ShellContext = createContext<ShellState | undefined>(undefined);

export function useShell(): ShellState {
  const state = use(ShellContext);
  if (!state) throw new Error("This component belongs inside the admin's shell.");
  return state;
}
