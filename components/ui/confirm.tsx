import { type Outcome, settle } from "#lib/operations/outcome";
import { ask } from "./ask";
import { FormDialog } from "./dialog";

/** Asks before something that can't be undone, and sends it. A refusal shows in the dialog. True means that it is done. */
export function confirmDanger(
  { title, label, text }: { title: string; label: string; text: string },
  send: () => Promise<Outcome<unknown>>,
): Promise<true | undefined> {
  return ask<true>((done) => (
    <FormDialog
      title={title}
      submitLabel={label}
      isDangerous
      onClose={done}
      onSubmit={() => settle(send()).then((outcome) => (outcome.ok ? done(true) : outcome))}
    >
      <p>{text}</p>
    </FormDialog>
  ));
}
