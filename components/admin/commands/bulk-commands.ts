import { CloudOff, CloudUpload, Copy, Layers, Trash2 } from "lucide-react";
import type { Action } from "#components/ui/menu";
import type { Verb } from "#lib/access/grants";
import type { DefaultAction } from "#lib/model/app";
import { addToRelease } from "../releases/add-to-release";
import type { ShownStage } from "../shell/shell-context";
import { chooseStage } from "../stages/choose-stage";
import { runInBulk } from "./bulk";
import { changeInBulk } from "./change-in-bulk";
import type { Handled, Subject } from "./subject";

export type Start = (subject: Subject, stages: readonly ShownStage[]) => Promise<Handled>;

/** What can be done to a selection. Each key is the default action that it comes with. */
export const BULK_COMMANDS: readonly (Omit<Action, "run"> & {
  key: DefaultAction;
  verb: Verb;
  start: Start;
})[] = [
  {
    key: "publish",
    verb: "publish",
    label: "Publish",
    icon: CloudUpload,
    async start(subject: Subject, stages: readonly ShownStage[]): Promise<Handled> {
      const stage = await chooseStage(stages, subject.name);
      const question = { title: `Publish ${subject.name}`, submitLabel: "Publish", takesAlong: true };
      return stage ? changeInBulk("publish", subject.ids, question, stages, stage.key) : [];
    },
  },
  {
    key: "unpublish",
    verb: "publish",
    label: "Unpublish…",
    icon: CloudOff,
    start: ({ ids, name }, stages) =>
      changeInBulk(
        "unpublish",
        ids,
        {
          title: `Unpublish ${name}?`,
          submitLabel: "Unpublish",
          isDangerous: true,
          explanation: `Visitors stop seeing ${ids.length > 1 ? "them" : "it"}. Drafts stay, and can be published again.`,
          backTo: { stages, first: stages[0] as ShownStage },
        },
        stages,
      ),
  },
  { key: "publish", verb: "publish", label: "Add to a release…", icon: Layers, start: addToRelease },
  {
    key: "duplicate",
    verb: "create",
    label: "Duplicate",
    icon: Copy,
    start: ({ ids }) => runInBulk("Duplicate", "duplicate", ids),
  },
  {
    key: "delete",
    verb: "delete",
    label: "Delete…",
    icon: Trash2,
    isDangerous: true,
    start: ({ ids, name }, stages) =>
      changeInBulk(
        "delete",
        ids,
        {
          title: `Delete ${name}?`,
          submitLabel: "Delete",
          isDangerous: true,
          explanation:
            "They go to the trash, and visitors stop seeing them at once. You can restore them from there.",
        },
        stages,
      ),
  },
];
