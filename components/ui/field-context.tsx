"use client";

import { createContext, use, useState, type ComponentType } from "react";
import type { Fields, Values } from "#lib/fields/contract";
import type { Path, Problem } from "#lib/operations/refusal";

/** Asks for the focus at a path, joined with dots. A new object asks again. */
export interface FocusRequest {
  readonly path: string;
  onDone(): void;
}

export const FocusRequestContext = createContext<FocusRequest | undefined>(undefined);

/** State that follows a request for the focus below a path: it becomes what `choose` makes of the next step. */
export function useStepToFocus<State>(
  path: Path,
  initial: State,
  choose: (step: string) => State | undefined,
): [State, (state: State) => void] {
  const request = use(FocusRequestContext);
  const [state, setState] = useState(initial);
  const [followed, setFollowed] = useState<FocusRequest>();
  if (request && request !== followed) {
    setFollowed(request);
    const steps = request.path.split(".");
    const chosen = path.every((step, index) => steps[index] === step)
      ? choose(steps[path.length] ?? "")
      : undefined;
    if (chosen !== undefined) setState(chosen);
  }
  return [state, setState];
}

export interface FormProps {
  fields: Fields;
  /** Where the values are in the entry. */
  path: Path;
  values: Values;
  /** What the server has found, for the whole entry. */
  problems: readonly Problem[];
  onChange(name: string, value: unknown): void;
}

/** What the form around a field tells its editor, besides the props. */
export interface FieldSurroundings {
  readonly path: Path;
  readonly address: string;
  /** The stored values of the fields beside it. */
  readonly siblings: Values;
  /** The values at the top of the form. */
  readonly root: Values;
  /** The id of the entry being edited, if the form is an entry's. */
  readonly entry: string | undefined;
  /** How many nested models deep the field is. */
  readonly depth: number;
  readonly problems: readonly Problem[];
  /** The form for the fields of a nested item. */
  readonly Form: ComponentType<FormProps>;
  /** The table of the entries that the field lists. Owned ones can be added, ordered and deleted there. */
  readonly Entries: ComponentType<{ label: string; isOwned: boolean; max?: number | undefined }>;
}

export const FieldContext = createContext<FieldSurroundings | undefined>(undefined);

export function useField(): FieldSurroundings {
  const field = use(FieldContext);
  if (!field) throw new Error("This component belongs in a field's editor.");
  return field;
}
