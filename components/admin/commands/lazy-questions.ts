import { loadPart } from "#components/ui/load-part";
import type * as Stages from "../stages/choose-stage";

/** The dialog's code comes with the first question. If it can't be had, the answer is that of Cancel. */
export const chooseStage: typeof Stages.chooseStage = async (stages, name) =>
  stages.length === 1
    ? stages[0]
    : (await loadPart(import("../stages/choose-stage")))?.chooseStage(stages, name);
