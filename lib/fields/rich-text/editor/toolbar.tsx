import type { ChainedCommands, Editor } from "@tiptap/core";
import { useEditorState } from "@tiptap/react";
import {
  Bold,
  ChevronDown,
  Code,
  ImagePlus,
  Italic,
  Link,
  List,
  ListOrdered,
  type LucideIcon,
  Minus,
  Quote,
  RemoveFormatting,
  SquareCode,
  Strikethrough,
  Subscript,
  Superscript,
  Table,
  Underline,
} from "lucide-react";
import { memo, type ReactNode } from "react";
import { Toolbar } from "react-aria-components";
import { Button, IconButton } from "#components/ui/button";
import { ActionMenu, type Action } from "#components/ui/menu";
import { FEATURE_LABELS, type Feature } from "../features";
import styles from "./editor.module.css";

type Command = (chain: ChainedCommands) => ChainedCommands;

const BUTTONS: readonly [Feature, LucideIcon, Command?][] = [
  ["bold", Bold, (chain) => chain.toggleBold()],
  ["italic", Italic, (chain) => chain.toggleItalic()],
  ["underline", Underline, (chain) => chain.toggleUnderline()],
  ["strike", Strikethrough, (chain) => chain.toggleStrike()],
  ["subscript", Subscript, (chain) => chain.unsetSuperscript().toggleSubscript()],
  ["superscript", Superscript, (chain) => chain.unsetSubscript().toggleSuperscript()],
  ["code", Code, (chain) => chain.toggleCode()],
  ["link", Link],
  ["image", ImagePlus],
  ["bulletList", List, (chain) => chain.toggleBulletList()],
  ["orderedList", ListOrdered, (chain) => chain.toggleOrderedList()],
  ["blockquote", Quote, (chain) => chain.toggleBlockquote()],
  ["codeBlock", SquareCode, (chain) => chain.toggleCodeBlock()],
  ["horizontalRule", Minus, (chain) => chain.setHorizontalRule()],
];

const TEXT_STYLES: Readonly<Record<string, Command>> = {
  Paragraph: (chain) => chain.setParagraph(),
  "Heading 2": (chain) => chain.setHeading({ level: 2 }),
  "Heading 3": (chain) => chain.setHeading({ level: 3 }),
  "Heading 4": (chain) => chain.setHeading({ level: 4 }),
};

const NEW_TABLE: Readonly<Record<string, Command>> = { "Insert a table": (chain) => chain.insertTable() };

const TABLE_EDITS: Readonly<Record<string, Command>> = {
  "Add a row above": (chain) => chain.addRowBefore(),
  "Add a row below": (chain) => chain.addRowAfter(),
  "Add a column before": (chain) => chain.addColumnBefore(),
  "Add a column after": (chain) => chain.addColumnAfter(),
  "Header row on or off": (chain) => chain.toggleHeaderRow(),
  "Merge or split cells": (chain) => chain.mergeOrSplit(),
  "Delete the row": (chain) => chain.deleteRow(),
  "Delete the column": (chain) => chain.deleteColumn(),
  "Delete the table": (chain) => chain.deleteTable(),
};

interface Props {
  editor: Editor;
  features: readonly Feature[];
  /** Opens the dialog of a feature that needs one. */
  onAsk(feature: Feature): void;
}

export const FormattingToolbar = memo(function FormattingToolbar({
  editor,
  features,
  onAsk,
}: Props): ReactNode {
  const { active, level, inTable } = useEditorState({
    editor,
    selector: () => ({
      active: features.filter((feature) => editor.isActive(feature)),
      level: editor.getAttributes("heading").level as number | undefined,
      inTable: editor.isActive("table"),
    }),
  });
  const run = (command: Command): void => void command(editor.chain().focus()).run();
  const actionsFor = (commands: Readonly<Record<string, Command>>): Action[] =>
    Object.entries(commands).map(([label, command]) => ({ label, run: () => run(command) }));

  return (
    <Toolbar aria-label="Formatting" className={styles.toolbar}>
      {features.includes("heading") && (
        <ActionMenu groups={[actionsFor(TEXT_STYLES)]} placement="bottom start">
          <Button variant="quiet" size="small" className={styles.textStyle}>
            {level ? `Heading ${level}` : "Paragraph"} <ChevronDown />
          </Button>
        </ActionMenu>
      )}
      {BUTTONS.filter(([feature]) => features.includes(feature)).map(([feature, icon, command]) => (
        <IconButton
          key={feature}
          icon={icon}
          size="small"
          label={FEATURE_LABELS[feature]}
          aria-pressed={active.includes(feature)}
          preventFocusOnPress
          onPress={() => (command ? run(command) : onAsk(feature))}
        />
      ))}
      {(inTable || features.includes("table")) && (
        <ActionMenu groups={[actionsFor(inTable ? TABLE_EDITS : NEW_TABLE)]}>
          <IconButton icon={Table} size="small" label="Table" />
        </ActionMenu>
      )}
      <IconButton
        icon={RemoveFormatting}
        size="small"
        label="Clear formatting"
        preventFocusOnPress
        onPress={() => run((chain) => chain.unsetAllMarks().clearNodes())}
      />
    </Toolbar>
  );
});
