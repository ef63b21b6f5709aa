"use client";

import { Inbox, Plus } from "lucide-react";
import { useRouter } from "next/navigation";
import { useTransition, type ReactNode } from "react";
import { Button } from "#components/ui/button";
import { EmptyState } from "#components/ui/empty-state";
import type { Action } from "#components/ui/menu";
import type { Handled, Subject } from "../commands/subject";
import { TransferMenu } from "../imports/transfer-menu";
import { newEntryPath } from "../shell/paths";
import { useShell } from "../shell/shell-context";
import type { ActionInfo } from "./action-info";
import type { ListInfo } from "./list-info";
import { menuLabelOf, startAction } from "./start-action";

/** The button of an action that has no entity. */
export function ActionButton({ action, onDone }: { action: ActionInfo; onDone?(): unknown }): ReactNode {
  const [isPending, startTransition] = useTransition();
  return (
    <Button
      isPending={isPending}
      onPress={() => startTransition(() => startAction(action).then(() => void onDone?.()))}
    >
      {action.icon} {menuLabelOf(action)}
    </Button>
  );
}

function AddButton({ list }: { list: ListInfo }): ReactNode {
  const router = useRouter();
  const { may } = useShell();
  return (
    !list.without.includes("add") &&
    may("create", list.type) && (
      <Button variant="primary" onPress={() => router.push(newEntryPath(list.type))}>
        <Plus /> New {list.label.toLowerCase()}
      </Button>
    )
  );
}

/** What stands above a table or a tree. */
export function ListButtons({
  list,
  reload,
  matching,
}: {
  list: ListInfo;
  reload(): unknown;
  matching?: Record<string, string>;
}): ReactNode {
  return (
    <>
      {list.actions.map(
        (action) => !action.isForRows && <ActionButton key={action.key} action={action} onDone={reload} />,
      )}
      <TransferMenu
        type={list.type}
        label={list.pluralLabel}
        mayImport={!list.without.includes("add") && !list.without.includes("edit")}
        table={matching && { ...list, matching }}
      />
      <AddButton list={list} />
    </>
  );
}

export function EmptyList({ list }: { list: ListInfo }): ReactNode {
  return (
    <EmptyState icon={Inbox} title={`No ${list.pluralLabel.toLowerCase()} yet`}>
      {list.description ?? "The ones that you add will be listed here."}
    </EmptyState>
  );
}

/** The view's own actions, for a row or a selection. */
export function ownActions(
  { actions }: ListInfo,
  run: (start: (subject: Subject) => Promise<Handled>) => unknown,
): Action[] {
  return actions
    .filter(({ isForRows }) => isForRows)
    .map((action) => ({
      label: menuLabelOf(action),
      icon: () => action.icon,
      isDangerous: action.isDangerous,
      run: () => run((subject) => startAction(action, subject)),
    }));
}
