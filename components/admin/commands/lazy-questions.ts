import { loadPart } from "#components/ui/load-part";
import type * as Stages from "../stages/choose-stage";
import type * as Questions from "./questions";

// The dialogs' code comes with the first question. If it can't be had, the answer is that of Cancel.

const questions = (): Promise<typeof Questions | undefined> => loadPart(import("./questions"));

export const confirmDeletion: typeof Questions.confirmDeletion = async (...given) =>
  (await questions())?.confirmDeletion(...given) ?? false;

export const confirmUnpublishing: typeof Questions.confirmUnpublishing = async (...given) =>
  (await questions())?.confirmUnpublishing(...given);

export const chooseTargets: typeof Questions.chooseTargets = async (...given) =>
  (await questions())?.chooseTargets(...given);

export const chooseStage: typeof Stages.chooseStage = async (stages, name) =>
  stages.length === 1
    ? stages[0]
    : (await loadPart(import("../stages/choose-stage")))?.chooseStage(stages, name);
