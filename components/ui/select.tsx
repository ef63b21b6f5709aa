"use client";

import { ChevronsUpDown } from "lucide-react";
import { useId, type ReactNode } from "react";
import {
  Button,
  Label,
  ListBox,
  ListBoxItem,
  Popover,
  Select as AriaSelect,
  SelectValue,
} from "react-aria-components";
import type { Choice } from "#lib/fields/contract";
import { FieldHeading, FieldNotes } from "./field-frame";
import field from "./field.module.css";
import { ItemText } from "./item-text";
import styles from "./popover.module.css";
import { Thumbnail } from "./thumbnail";

interface Props {
  label: string;
  choices: readonly Choice[];
  value: string | null;
  help?: string;
  error?: string;
  isRequired?: boolean;
  /** Adds the choice "None". */
  canBeEmpty?: boolean;
  onChange(value: string | null): void;
  onBlur?(): void;
}

/** No value can collide with it, since values are strings. */
const NONE = 0;

/** Picks one of a short list, with a label, help and an error. */
export function Select({ label, choices, help, error, canBeEmpty, onChange, ...props }: Props): ReactNode {
  const notesId = useId();
  const offered = choices
    .filter(({ obsolete, value }) => !obsolete || value === props.value)
    .map((choice) =>
      choice.obsolete ? { ...choice, label: `${choice.label} (no longer offered)` } : choice,
    );
  return (
    <AriaSelect
      {...props}
      className={field.field}
      placeholder="Choose…"
      aria-describedby={notesId}
      isInvalid={error !== undefined}
      validationBehavior="aria"
      onChange={(key) => onChange(typeof key === "string" ? key : null)}
    >
      <FieldHeading isRequired={props.isRequired}>
        <Label className={field.label}>{label}</Label>
      </FieldHeading>
      <Button className={field.control}>
        <SelectValue className={field.value}>{({ selectedText }) => selectedText || "Choose…"}</SelectValue>
        <ChevronsUpDown />
      </Button>
      <FieldNotes id={notesId} help={help} error={error} />
      <Popover className={styles.popover} offset={4}>
        <ListBox className={styles.list}>
          {canBeEmpty && (
            <ListBoxItem id={NONE} className={styles.item}>
              None
            </ListBoxItem>
          )}
          {offered.map((choice) => (
            <ListBoxItem
              key={choice.value}
              id={choice.value}
              textValue={choice.label}
              className={styles.item}
            >
              <Thumbnail src={choice.image} />
              <ItemText label={choice.label} detail={choice.description} />
            </ListBoxItem>
          ))}
        </ListBox>
      </Popover>
    </AriaSelect>
  );
}
