import type { ReactNode } from "react";
import { loadPart } from "#components/ui/load-part";
import type { Answer, Confirming, Made } from "#lib/impact/confirm";
import type { Impact } from "#lib/impact/impact";
import { type Outcome, settle } from "#lib/operations/outcome";
import type { ShownStage } from "../shell/shell-context";

/** What the author can choose in the dialog. */
export interface Choice {
  /** The missing entries that are to go along. */
  readonly alongside: string[];
  /** The key of the stage that something is taken back to, if the dialog asks for one. */
  readonly stage?: string;
}

/** An entry of a selection that would be refused, while the others go on. */
export interface LeftOut {
  readonly id: string;
  readonly title: string;
  readonly message: string;
}

export interface Preview {
  readonly impact: Impact;
  readonly leftOut?: readonly LeftOut[];
}

export type Reply<Result> = Answer<Result> & Pick<Preview, "leftOut">;

/** A change to the stages, and how to ask about it. */
export interface Change<Result> {
  readonly title: string;
  readonly submitLabel: string;
  readonly explanation?: ReactNode;
  /** It takes something away, so the author is asked even if it holds nothing more. */
  readonly isDangerous?: boolean;
  readonly isAlwaysAsked?: boolean;
  /** Missing entries can go along. */
  readonly takesAlong?: boolean;
  /** Asks back to which of these stages it goes. */
  readonly backTo?: { readonly stages: readonly ShownStage[]; readonly first: ShownStage };
  /** The impact that the screen shows. If it has another by now, the author is asked. */
  readonly shown?: Impact | null;
  /** Its impact has changed since the author was last asked. */
  readonly hasChanged?: boolean;
  send(request: Choice & Confirming): Promise<Outcome<Reply<Result>>>;
}

/**
 * Makes a change. If it holds more than the author selected, it shows the impact first. The outcome is undefined if the
 * author cancels.
 */
export async function confirmChange<Result>(
  change: Change<Result>,
): Promise<Outcome<Made<Result>> | undefined> {
  const { isDangerous, backTo, shown } = change;
  const choice = { alongside: [], ...(backTo && { stage: backTo.first.key }) };
  const dryRun = Boolean(
    isDangerous || change.isAlwaysAsked || change.hasChanged || shown?.needsConfirmation,
  );
  const outcome = await settle(change.send({ ...choice, dryRun, confirmed: shown?.fingerprint }));
  if (!outcome.ok) return outcome;
  const reply = outcome.value;
  if (reply.isDone) return { ok: true, value: reply };
  const hasChanged = change.hasChanged || (!!shown && shown.fingerprint !== reply.impact.fingerprint);
  return (await loadPart(import("./impact-dialog")))?.askAboutImpact(
    { ...change, hasChanged },
    choice,
    reply,
  );
}
