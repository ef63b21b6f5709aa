import { ChevronDown, X } from "lucide-react";
import type { ReactNode } from "react";
import { Button, IconButton } from "#components/ui/button";
import { ActionMenu } from "#components/ui/menu";
import { settle } from "#lib/operations/outcome";
import { listMatchingAction } from "../../actions/apps";
import { report } from "../../actions/report";
import { BULK_COMMANDS, type Start } from "../../commands/bulk-commands";
import { count } from "../../shell/count";
import { useShell } from "../../shell/shell-context";
import { ownActions } from "../list-actions";
import type { ListInfo } from "../list-info";
import type { TableQuery } from "./use-table-query";

interface Props {
  list: ListInfo;
  query: TableQuery;
  total: number;
  selected: readonly string[];
  onSelect(ids: readonly string[]): void;
}

export function SelectionBar({ list, query, total, selected, onSelect }: Props): ReactNode {
  const { may, stages } = useShell();
  const name = count(selected.length, list.label.toLowerCase(), list.pluralLabel.toLowerCase());

  async function selectAll(): Promise<void> {
    const outcome = await settle(
      listMatchingAction({ app: list.app, view: list.view, query: query.matching }),
    );
    return outcome.ok ? onSelect(outcome.value) : report(outcome);
  }

  async function run(start: Start): Promise<void> {
    const handled = new Set(await start({ ids: [...selected], name }, stages));
    onSelect(selected.filter((id) => !handled.has(id)));
    query.reload();
  }

  const standard = BULK_COMMANDS.filter(
    ({ key, verb }) => !list.without.includes(key) && may(verb, list.type),
  ).map((command) => ({
    ...command,
    run: () => run(command.start),
  }));
  return (
    <>
      <IconButton icon={X} label="Clear the selection" onPress={() => onSelect([])} />
      <strong role="status">{selected.length.toLocaleString("en")} selected</strong>
      <ActionMenu placement="bottom start" groups={[ownActions(list, run), standard]}>
        <Button>
          Actions <ChevronDown />
        </Button>
      </ActionMenu>
      {selected.length < total && (
        <Button variant="quiet" onPress={selectAll}>
          Select all {total.toLocaleString("en")}
        </Button>
      )}
    </>
  );
}
