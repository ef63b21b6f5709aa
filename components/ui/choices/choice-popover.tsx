"use client";

import { Check, ChevronRight } from "lucide-react";
import { useEffect, useEffectEvent, useState, type ReactNode } from "react";
import { Button as AriaButton, Tree, TreeItem, TreeItemContent, type Key } from "react-aria-components";
import { Button } from "../button";
import { ItemText } from "../item-text";
import popover from "../popover.module.css";
import { SearchList } from "../search-list";
import { ShowMoreText } from "../show-more";
import { StatusBadge } from "../status-badge";
import { Thumbnail } from "../thumbnail";
import styles from "./choices.module.css";
import type { Choices, Offered } from "./use-choices";

interface Props {
  label: string;
  text: string;
  choices: Choices;
  chosen: readonly string[];
  /** A filter may look for what can no longer be picked. */
  offersObsolete: boolean;
  staysOpen: boolean;
  onType(text: string): void;
  onPick(value: string): void;
}

/** A search box over a list, or over a tree until something is typed. */
export function ChoicePopover({ choices, chosen, offersObsolete, ...props }: Props): ReactNode {
  const { list, isTree } = choices;
  const isOffered = ({ obsolete, value }: Offered): boolean =>
    !obsolete || offersObsolete || chosen.includes(value);
  const shown = list?.ok ? list.value.choices : [];
  const marksOf = ({ value, isUnpublished }: Offered): ReactNode => (
    <>
      {isUnpublished && <StatusBadge status="draft" />}
      {chosen.includes(value) && <Check aria-label="Chosen" />}
    </>
  );
  const restriction = list?.ok ? list.value.restriction : undefined;
  const footer =
    list?.ok === false ? (
      <p className={popover.empty}>
        <Button size="small" onPress={choices.retry}>
          Try again
        </Button>
      </p>
    ) : (
      restriction && shown.length > 0 && <p className={popover.empty}>{restriction}</p>
    );
  return (
    <SearchList
      {...props}
      items={shown.filter(isOffered).map((choice) => ({
        id: choice.value,
        label: choice.label,
        detail: choice.description,
        before: <Thumbnail src={choice.image} />,
        after: marksOf(choice),
      }))}
      emptyText={
        !list
          ? "Loading…"
          : list.ok
            ? (restriction ?? (props.text ? "Nothing matches." : "There is nothing to choose yet."))
            : `The options can’t be loaded. ${list.message}`
      }
      instead={
        isTree
          ? (pick) => (
              <ChoiceTree label={props.label} top={shown} {...{ choices, isOffered, marksOf, pick }} />
            )
          : undefined
      }
      footer={footer}
      onShowMore={choices.hasMore() ? () => choices.showMore() : undefined}
    />
  );
}

interface TreeProps {
  label: string;
  top: readonly Offered[];
  choices: Choices;
  isOffered(choice: Offered): boolean;
  marksOf(choice: Offered): ReactNode;
  pick(value: string): void;
}

function ChoiceTree({ label, top, choices, isOffered, marksOf, pick }: TreeProps): ReactNode {
  const [unfolded, setUnfolded] = useState<ReadonlySet<Key>>(new Set());

  function unfold(keys: ReadonlySet<Key>): void {
    for (const key of keys) if (!unfolded.has(key)) void choices.unfold(String(key));
    setUnfolded(keys);
  }

  // A tree with one root would show a single row.
  const unfoldRoot = useEffectEvent(() => top.length === 1 && unfold(new Set(top.map(({ value }) => value))));
  useEffect(() => {
    const timer = setTimeout(unfoldRoot);
    return () => clearTimeout(timer);
  }, []);

  const moreOf = (shown: number, parent?: string): ReactNode =>
    choices.hasMore(parent) && (
      <TreeItem
        key={shown}
        id={`more:${parent}:${shown}`}
        textValue="Show more"
        className={popover.item}
        onAction={() => choices.showMore(parent)}
      >
        <TreeItemContent>
          <span className={styles.fold} />
          <ShowMoreText shown={shown} />
        </TreeItemContent>
      </TreeItem>
    );

  const itemsFor = (list: readonly Offered[]): ReactNode =>
    list
      .filter((choice) => isOffered(choice) || choice.hasChildren)
      .map((choice) => (
        <TreeItem
          key={choice.value}
          id={choice.value}
          textValue={choice.label}
          hasChildItems={choice.hasChildren}
          className={popover.item}
          onAction={isOffered(choice) ? () => pick(choice.value) : undefined}
        >
          <TreeItemContent>
            <span className={styles.fold}>
              {choice.hasChildren && (
                <AriaButton slot="chevron">
                  <ChevronRight />
                </AriaButton>
              )}
            </span>
            <Thumbnail src={choice.image} />
            <ItemText label={choice.label} detail={choice.description} />
            {marksOf(choice)}
          </TreeItemContent>
          {unfolded.has(choice.value) && itemsFor(choices.childrenOf(choice.value))}
          {unfolded.has(choice.value) && moreOf(choices.childrenOf(choice.value).length, choice.value)}
        </TreeItem>
      ));

  return (
    <Tree aria-label={label} className={popover.list} expandedKeys={unfolded} onExpandedChange={unfold}>
      {itemsFor(top)}
      {moreOf(top.length)}
    </Tree>
  );
}
