"use client";

import { useState } from "react";
import { useFilter } from "react-aria-components";
import type { Choice } from "#lib/fields/contract";
import { settle, type Outcome } from "#lib/operations/outcome";
import type { ChoiceList, ChoiceQuery } from "#lib/queries/choices";
import { useField } from "../field-context";
import { useAnswer, useServices } from "../services";
import { useLimit } from "../show-more";

export type Offered = ChoiceList["choices"][number];

/** What a picker can show, from the field's options, a provider or the entries. */
export interface Choices {
  /** Undefined while it loads. */
  readonly list: Outcome<ChoiceList> | undefined;
  readonly isTree: boolean;
  /** A stored value's choice; null when there is none, and undefined while that is not known. */
  find(value: string): Offered | null | undefined;
  childrenOf(value: string): readonly Offered[];
  unfold(value: string): Promise<void>;
  /** Whether the list, or the branch below a value, is cut short. */
  hasMore(parent?: string): boolean;
  showMore(parent?: string): void;
  retry(): void;
}

interface Source {
  listed?: readonly Choice[] | undefined;
  areEntries?: boolean | undefined;
  chosen: readonly string[];
  /** Undefined while the picker is closed. */
  text: string | undefined;
}

export function useChoices({ listed, areEntries, chosen, text }: Source): Choices {
  const { address, entry } = useField();
  const { listChoices } = useServices();
  const { contains } = useFilter({ sensitivity: "base" });
  const ask = (query: ChoiceQuery): Promise<Outcome<ChoiceList>> => listChoices({ ...query, address, entry });
  const [branches, setBranches] = useState<ReadonlyMap<string, ChoiceList & { pages: number }>>(new Map());
  const isOpen = text !== undefined;
  const provided = useAnswer(!listed && !areEntries && (isOpen || chosen.length > 0) ? {} : undefined, ask);
  const pages = useLimit(text, 1);
  const found = useAnswer(areEntries && isOpen ? { text, pages: pages.limit } : undefined, ask);
  const named = useAnswer(areEntries && chosen.length > 0 ? { values: chosen.toSorted() } : undefined, ask);

  const whole: Outcome<ChoiceList> | undefined = listed
    ? { ok: true, value: { choices: listed, hasMore: false } }
    : provided.outcome;
  const known = [
    ...choicesIn(whole),
    ...choicesIn(named.outcome),
    ...choicesIn(found.outcome),
    ...[...branches.values()].flatMap(({ choices }) => choices),
  ];
  const isKnown = areEntries ? named.outcome?.ok && !named.isStale : whole?.ok;
  const matches = choicesIn(whole).filter(({ label, parent }) =>
    text?.trim() ? contains(label, text.trim()) : !parent,
  );
  const list: Choices["list"] = areEntries
    ? found.outcome
    : whole?.ok
      ? { ok: true, value: { choices: matches, hasMore: false } }
      : whole;

  async function loadBranch(parent: string, count: number): Promise<void> {
    const outcome = areEntries && (await settle(ask({ parent, pages: count })));
    if (outcome && outcome.ok)
      setBranches((old) => new Map(old).set(parent, { ...outcome.value, pages: count }));
  }

  return {
    list,
    isTree: !text?.trim() && choicesIn(list).some(({ hasChildren }) => hasChildren),
    find(value) {
      const standIn = whole?.ok === false ? { value, label: value } : isKnown ? null : undefined;
      return known.find((choice) => choice.value === value) ?? standIn;
    },
    childrenOf: (value) =>
      branches.get(value)?.choices ?? choicesIn(whole).filter(({ parent }) => parent === value),
    unfold: (parent) => loadBranch(parent, branches.get(parent)?.pages ?? 1),
    hasMore: (parent) =>
      Boolean(parent === undefined ? list?.ok && list.value.hasMore : branches.get(parent)?.hasMore),
    showMore(parent) {
      if (parent === undefined) pages.showMore();
      else void loadBranch(parent, (branches.get(parent)?.pages ?? 0) + 1);
    },
    retry: areEntries ? found.reload : provided.reload,
  };
}

function choicesIn(outcome: Outcome<ChoiceList> | undefined): readonly Offered[] {
  return outcome?.ok ? outcome.value.choices : [];
}
