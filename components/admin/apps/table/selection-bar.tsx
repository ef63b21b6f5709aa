import { ChevronDown, CloudOff, CloudUpload, Copy, Trash2, X } from "lucide-react";
import type { ReactNode } from "react";
import { Button, IconButton } from "#components/ui/button";
import { ActionMenu, type Action } from "#components/ui/menu";
import type { DefaultAction } from "#lib/model/app";
import { settle } from "#lib/operations/outcome";
import { listMatchingAction } from "../../actions/apps";
import { report } from "../../actions/report";
import { runInBulk } from "../../commands/bulk";
import { chooseTargets, confirmDeletion, confirmUnpublishing, type Subject } from "../../commands/questions";
import { count } from "../../shell/count";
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

type Start = (subject: Subject) => Promise<void>;

const COMMANDS: readonly (Omit<Action, "run"> & { key: DefaultAction; start: Start })[] = [
  {
    key: "publish",
    label: "Publish",
    icon: CloudUpload,
    async start(subject) {
      const targets = await chooseTargets(subject);
      if (targets) await runInBulk("Publish", "publish", [...targets, ...subject.ids]);
    },
  },
  {
    key: "unpublish",
    label: "Unpublish…",
    icon: CloudOff,
    async start(subject) {
      if (await confirmUnpublishing(subject, false)) await runInBulk("Unpublish", "unpublish", subject.ids);
    },
  },
  {
    key: "duplicate",
    label: "Duplicate",
    icon: Copy,
    start: ({ ids }) => runInBulk("Duplicate", "duplicate", ids),
  },
  {
    key: "delete",
    label: "Delete…",
    icon: Trash2,
    isDangerous: true,
    async start(subject) {
      const explanation =
        "They go to the trash, and visitors stop seeing them at once. You can restore them from there.";
      if (await confirmDeletion(subject, explanation)) await runInBulk("Delete", "delete", subject.ids);
    },
  },
];

export function SelectionBar({ list, query, total, selected, onSelect }: Props): ReactNode {
  const name = count(selected.length, list.label.toLowerCase(), list.pluralLabel.toLowerCase());

  async function selectAll(): Promise<void> {
    const outcome = await settle(
      listMatchingAction({ app: list.app, view: list.view, query: query.matching }),
    );
    return outcome.ok ? onSelect(outcome.value) : report(outcome);
  }

  async function run(start: Start): Promise<void> {
    await start({ ids: [...selected], name });
    onSelect([]);
    query.reload();
  }

  const standard = COMMANDS.filter(({ key }) => !list.without.includes(key)).map((command) => ({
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
