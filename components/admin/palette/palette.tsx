"use client";

import { ArrowRight, Plus, Upload } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import {
  Autocomplete,
  Dialog,
  Input,
  type Key,
  ListBox,
  ListBoxItem,
  Modal,
  ModalOverlay,
  TextField,
  useFilter,
} from "react-aria-components";
import { chooseFiles, useUploader } from "#components/ui/assets/uploads";
import { ItemText } from "#components/ui/item-text";
import { loadPart } from "#components/ui/load-part";
import type { Action } from "#components/ui/menu";
import { useAnswer } from "#components/ui/services";
import { cutTo, ShowMoreText, useLimit } from "#components/ui/show-more";
import { StatusBadge } from "#components/ui/status-badge";
import { confirmLeaving } from "#components/ui/use-leave-warning";
import { ASSET } from "#lib/assets/asset";
import { PAGE } from "#lib/pages/page-data";
import dialog from "../../ui/dialog.module.css";
import field from "../../ui/field.module.css";
import popover from "../../ui/popover.module.css";
import { searchEntriesAction } from "../actions/content";
import { menuLabelOf, startAction } from "../apps/start-action";
import { ACCOUNT_ACTIONS } from "../shell/account-menu";
import type { MenuGroup } from "../shell/menu";
import { ASSETS_PATH, entryPath, newEntryPath, PAGES_PATH, planPath } from "../shell/paths";
import { useShell } from "../shell/shell-context";
import type { SiteCommands } from "./commands";
import { offeredActions } from "./offer";
import styles from "./palette.module.css";

interface Props {
  commands: SiteCommands;
  menu: readonly MenuGroup[];
  onClose(): void;
}

interface Result extends Action {
  readonly id: string;
  readonly detail?: string;
  readonly after?: ReactNode;
}

const LISTED = 20;
const LISTED_NEWEST = 5;

/** Finds any entry, screen or action by a few letters. */
export function Palette({ commands, menu, onClose }: Props): ReactNode {
  const router = useRouter();
  const go = (href: string): void => {
    if (confirmLeaving()) router.push(href);
  };
  const upload = useUploader();
  const { may } = useShell();
  const [text, setText] = useState("");
  const [own] = useState(offeredActions);
  const { contains } = useFilter({ sensitivity: "base" });
  const isSearching = text.trim() !== "";
  const limit = useLimit(text, LISTED);
  const { outcome, isStale } = useAnswer(
    { text, limit: isSearching ? limit.limit + 1 : LISTED_NEWEST },
    searchEntriesAction,
  );
  const matches = (label: string): boolean => text.split(/\s+/).every((word) => contains(label, word));

  const actions: (Action | false)[] = [
    ...own,
    ...[...menu.flatMap(({ entries }) => entries), ...commands.views].map(({ label, href }) => ({
      label: `Go to ${label}`,
      icon: ArrowRight,
      run: () => go(href),
    })),
    may("create", PAGE) && {
      label: "New page",
      icon: Plus,
      run: () => go(`${PAGES_PATH}?new=page`),
    },
    ...commands.types.map(({ key, label }) => ({
      label: `New ${label.toLowerCase()}`,
      icon: Plus,
      run: () => go(newEntryPath(key)),
    })),
    may("publish") && {
      label: "New release",
      icon: Plus,
      run: async () => {
        const plan = await (await loadPart(import("../releases/buttons")))?.askForName();
        if (plan) go(planPath(plan.id));
      },
    },
    may("create", ASSET) && {
      label: "Upload files",
      icon: Upload,
      run: () =>
        chooseFiles().then((files) => {
          if (files.length > 0) go(ASSETS_PATH);
          return upload.assets(files);
        }),
    },
    ...commands.actions.map((action) => ({
      label: menuLabelOf(action),
      icon: () => action.icon,
      run: () => startAction(action),
    })),
    ...ACCOUNT_ACTIONS.flat(),
  ];
  const { shown, onShowMore } = cutTo(outcome?.ok ? outcome.value : [], limit, isStale);
  // Until the answer comes, Enter must not open what an earlier text found.
  const isOfEarlierText = isStale && !limit.earlier;
  const entries = shown.filter(({ title }) => !isOfEarlierText || matches(title));
  const found = entries.map(({ id, title, detail, status, inComponent }): Result => ({
    id,
    label: title,
    detail: inComponent ? `${detail} · ${inComponent.excerpt}` : detail,
    after: <StatusBadge status={status} />,
    run: () => go(entryPath(id, { field: inComponent?.path })),
  }));
  const offered = actions
    .filter((action) => action !== false)
    .map((action, index) => ({ ...action, id: `action-${index}` }))
    .filter(({ label }) => matches(label));
  const more: Result | undefined =
    onShowMore && !isOfEarlierText
      ? { id: `more:${found.length}`, label: "Show more", run: onShowMore }
      : undefined;
  const results: Result[] = isSearching
    ? [...offered, ...found, ...(more ? [more] : [])]
    : [...found, ...offered];

  function choose(id: Key): void {
    if (id !== more?.id) onClose();
    results.find((result) => result.id === id)?.run();
  }

  return (
    <ModalOverlay isOpen isDismissable onOpenChange={onClose} className={dialog.overlay}>
      <Modal className={`${dialog.modal} ${styles.palette}`}>
        <Dialog aria-label="Search">
          <Autocomplete inputValue={text} onInputChange={setText}>
            <TextField aria-label="Find an entry or an action" className={styles.search} autoFocus>
              <Input
                role="combobox"
                aria-expanded
                dir="auto"
                placeholder="Find an entry or an action…"
                className={field.control}
              />
            </TextField>
            <ListBox
              aria-label="Results"
              className={`${popover.list} ${styles.results}`}
              items={results}
              renderEmptyState={() => (
                <p className={popover.empty}>
                  {isStale ? "Searching…" : outcome?.ok === false ? outcome.message : "Nothing matches."}
                </p>
              )}
              onAction={choose}
            >
              {({ id, label, detail, icon: Icon, after }) => (
                <ListBoxItem textValue={label} className={popover.item}>
                  {Icon && <Icon />}
                  {id === more?.id ? (
                    <ShowMoreText shown={found.length} />
                  ) : (
                    <ItemText label={label} detail={detail} />
                  )}
                  {after}
                </ListBoxItem>
              )}
            </ListBox>
          </Autocomplete>
        </Dialog>
      </Modal>
    </ModalOverlay>
  );
}
