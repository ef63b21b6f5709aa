"use client";

import { ArrowUpRight, ChevronsUpDown, X } from "lucide-react";
import { useId, useState, type ReactNode } from "react";
import { Button, DialogTrigger, GridList, GridListItem } from "react-aria-components";
import type { Choice, FieldOptions } from "#lib/fields/contract";
import { describeCounts, type CountOptions } from "#lib/fields/counts";
import type { EditorProps } from "#lib/fields/editor-contract";
import { IconButton } from "../button";
import { FieldFrame } from "../field-frame";
import field from "../field.module.css";
import { IconLink } from "../icon-link";
import { Grip, moved, useReordering } from "../reordering";
import { useServices } from "../services";
import { StatusBadge } from "../status-badge";
import { ChoicePopover } from "./choice-popover";
import styles from "./choices.module.css";
import { useChoices, type Offered } from "./use-choices";

interface Props extends EditorProps<FieldOptions & CountOptions & { isFilter?: boolean }, readonly string[]> {
  /** The choices, when they are in the field's options. Otherwise the server is asked. */
  listed?: readonly Choice[] | undefined;
  areEntries?: boolean;
  isMultiple?: boolean;
}

/** Picks one or several of a field's choices. */
export function ChoiceField({ listed, areEntries, isMultiple = false, ...props }: Props): ReactNode {
  const { label, options, value: chosen, error, onChange, onBlur } = props;
  const notesId = useId();
  const { entryPath } = useServices();
  const [text, setText] = useState<string>();
  const choices = useChoices({ listed, areEntries, chosen, text });
  const describe = (value: string): Offered => {
    const choice = choices.find(value);
    const gone = areEntries ? "A deleted entry" : `${value} (no longer listed)`;
    if (!choice) return { value, label: choice === null ? gone : "Loading…" };
    return choice.obsolete ? { ...choice, label: `${choice.label} (no longer offered)` } : choice;
  };
  const without = (value: string): string[] => chosen.filter((other) => other !== value);
  const [only] = isMultiple ? [] : chosen.map(describe);
  const shown =
    only?.label ?? (options.isFilter && chosen.length === 0 ? "Any" : isMultiple ? "Add…" : "Choose…");
  const toolsFor = ({ value, label: name, isHidden }: Offered): ReactNode =>
    !isHidden && (
      <>
        {areEntries && !options.isFilter && (
          <IconLink icon={ArrowUpRight} label={`Open ${name}`} href={entryPath(value)} />
        )}
        <IconButton
          icon={X}
          label={isMultiple ? `Remove ${name}` : `Clear ${label}`}
          onPress={() => onChange(without(value))}
        />
      </>
    );

  return (
    <FieldFrame {...{ label, options, error, notesId }} hint={describeCounts(options)}>
      {isMultiple && chosen.length > 0 && (
        <ChosenList {...{ label, toolsFor, onChange }} chosen={[...new Set(chosen)].map(describe)} />
      )}
      <div className={field.row} data-invalid={error !== undefined || undefined}>
        <DialogTrigger
          onOpenChange={(isOpen) => {
            setText(isOpen ? "" : undefined);
            if (!isOpen) onBlur();
          }}
        >
          <Button
            aria-label={`${label}: ${shown}${only?.isUnpublished ? ", draft" : ""}`}
            aria-describedby={notesId}
            className={field.control}
            data-control
          >
            <span className={field.value} data-placeholder={!only || undefined}>
              {shown}
            </span>{" "}
            <span className={field.heading}>
              {only?.isUnpublished && <StatusBadge status="draft" />}
              <ChevronsUpDown />
            </span>
          </Button>
          <ChoicePopover
            {...{ label, choices, chosen }}
            text={text ?? ""}
            offersObsolete={options.isFilter === true}
            staysOpen={isMultiple}
            onType={setText}
            onPick={(value) =>
              onChange(!isMultiple ? [value] : chosen.includes(value) ? without(value) : [...chosen, value])
            }
          />
        </DialogTrigger>
        {only && toolsFor(only)}
      </div>
    </FieldFrame>
  );
}

interface ListProps {
  label: string;
  chosen: readonly Offered[];
  toolsFor(choice: Offered): ReactNode;
  onChange(values: string[]): void;
}

function ChosenList({ label, chosen, toolsFor, onChange }: ListProps): ReactNode {
  const values = chosen.map(({ value }) => value);
  const dragAndDropHooks = useReordering((value, to) => onChange(moved(values, String, value, to)));
  return (
    <GridList aria-label={label} className={styles.chosen} dragAndDropHooks={dragAndDropHooks}>
      {chosen.map((choice) => (
        <GridListItem key={choice.value} id={choice.value} textValue={choice.label} className={styles.row}>
          <Grip />
          <span className={field.value}>
            {choice.label} <small>{choice.description}</small>
          </span>
          {choice.isUnpublished && <StatusBadge status="draft" />}
          {toolsFor(choice)}
        </GridListItem>
      ))}
    </GridList>
  );
}
