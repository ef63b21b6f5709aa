import { Copy, Link2Off } from "lucide-react";
import { type ReactNode, useState } from "react";
import { IconButton } from "#components/ui/button";
import { copyText } from "#components/ui/copy-field";
import { FormDialog } from "#components/ui/dialog";
import { Notice } from "#components/ui/notice";
import { Select } from "#components/ui/select";
import { useAnswer } from "#components/ui/services";
import { TextInput } from "#components/ui/text-input";
import { type Failure, type Outcome, settle } from "#lib/operations/outcome";
import { listSharesAction, revokeShareAction, shareDraftAction } from "../actions/history";
import { report } from "../actions/report";

const LIVES = Object.entries({ 1: "An hour", 24: "A day", 168: "A week", 720: "30 days" }).map(
  ([value, label]) => ({ value, label }),
);

export function ShareDialog({
  id,
  title,
  onClose,
}: {
  id: string;
  title: string;
  onClose(): void;
}): ReactNode {
  const { outcome, reload } = useAnswer({ id }, listSharesAction);
  const [hours, setHours] = useState<string | null>("168");

  async function change(request: Promise<Outcome<unknown>>): Promise<Failure | undefined> {
    const changed = await settle(request);
    reload();
    return changed.ok ? undefined : changed;
  }

  return (
    <FormDialog
      title={`Share “${title}”`}
      submitLabel="Make a link"
      closeLabel="Close"
      onClose={onClose}
      onSubmit={() => change(shareDraftAction({ id, hours: Number(hours) }))}
    >
      <p>Anyone who has a link can read this draft, as it is when they open it, without signing in.</p>
      {outcome?.ok === false && <Notice tone="warning">{outcome.message}</Notice>}
      {(outcome?.ok ? outcome.value : []).map((share, index) => (
        <TextInput
          key={share.id}
          label={`Link ${index + 1}`}
          value={share.url}
          isReadOnly
          help={`Works until ${share.expiresAt.toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" })}.${share.author ? ` Made by ${share.author}.` : ""}`}
          after={
            <>
              <IconButton
                icon={Copy}
                label={`Copy link ${index + 1}`}
                onPress={() => copyText(share.url, "link")}
              />
              <IconButton
                icon={Link2Off}
                label={`Revoke link ${index + 1}`}
                onPress={() => change(revokeShareAction(share)).then((failure) => failure && report(failure))}
              />
            </>
          }
        />
      ))}
      <Select label="A new link works for" choices={LIVES} value={hours} onChange={setHours} />
    </FormDialog>
  );
}
