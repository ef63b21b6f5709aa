"use client";

import { Plus, X } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { ask } from "#components/ui/ask";
import { Button, IconButton } from "#components/ui/button";
import { CheckboxGroup } from "#components/ui/checkbox-group";
import { FormDialog } from "#components/ui/dialog";
import { PagePicker } from "#components/ui/page-picker";
import { TextInput } from "#components/ui/text-input";
import { toast } from "#components/ui/toast";
import { type Failure, settle } from "#lib/operations/outcome";
import type { ApprovalRules } from "#lib/review/rules";
import { decideReviewAction, setApprovalRuleAction } from "../actions/review";
import { useSend } from "../actions/use-send";
import rows from "../shell/rows.module.css";
import styles from "./review.module.css";

export function DecisionButtons({ id, title }: { id: string; title: string }): ReactNode {
  const router = useRouter();
  const decide = (isApproved: boolean, label: string): Promise<void> =>
    ask((done) => (
      <FormDialog
        title={`${label} “${title}”`}
        submitLabel={label}
        onClose={done}
        onSubmit={async (fields) => {
          const outcome = await settle(
            decideReviewAction({ id, isApproved, note: String(fields.get("note")) }),
          );
          return outcome.ok ? done() : outcome;
        }}
      >
        {(errorAt) => (
          <TextInput
            label="Note"
            name="note"
            multiline
            autoFocus
            isRequired={!isApproved}
            error={errorAt("note")}
            help={
              isApproved
                ? "Approving publishes nothing. It lets this version be published, with what goes out with it."
                : "Say what should be changed."
            }
          />
        )}
      </FormDialog>
    )).then(router.refresh);
  return (
    <span className={rows.commands}>
      <Button onPress={() => decide(false, "Send back")}>Send back…</Button>
      <Button variant="primary" onPress={() => decide(true, "Approve")}>
        Approve…
      </Button>
    </span>
  );
}

export function ApprovalRulesForm({ rules: { types, pages } }: { rules: ApprovalRules }): ReactNode {
  const router = useRouter();
  const send = useSend();
  const set = (subject: string, name: string, isRequired: boolean): Promise<void> =>
    send(setApprovalRuleAction({ subject, isRequired, base: { isRequired: !isRequired } }), () =>
      toast(`${name}: approval is ${isRequired ? "now" : "no longer"} needed.`),
    );
  const addPage = (): Promise<unknown> =>
    ask((done) => <PageRuleDialog onClose={done} />).then(router.refresh);
  return (
    <div className={styles.rules}>
      <p>
        These reach visitors only after someone whose role may approve them has done so. Nobody approves their
        own request.
      </p>
      <CheckboxGroup
        label="Types"
        choices={types.map(({ key, label, isDeclared }) => ({ id: key, label, isDisabled: isDeclared }))}
        value={types.filter(({ isRequired }) => isRequired).map(({ key }) => key)}
        onChange={(chosen) => {
          const changed = types.find(({ key, isRequired }) => isRequired !== chosen.includes(key));
          if (changed) void set(changed.key, changed.label, !changed.isRequired);
        }}
      />
      <section aria-label="Parts of the site">
        <h2>Pages, with all below them</h2>
        {pages.map(({ id, title, detail }) => (
          <p key={id}>
            <strong>{title}</strong> {detail}{" "}
            <IconButton
              icon={X}
              size="small"
              label={`Remove ${title}`}
              onPress={() => set(id, title, false)}
            />
          </p>
        ))}
        <Button size="small" onPress={addPage}>
          <Plus /> Add a page
        </Button>
      </section>
    </div>
  );
}

function PageRuleDialog({ onClose }: { onClose(): void }): ReactNode {
  const [subject, setSubject] = useState<string | null>(null);
  async function submit(): Promise<Failure | void> {
    if (!subject) return { code: "invalid", message: "Choose a page.", problems: [] };
    const outcome = await settle(
      setApprovalRuleAction({ subject, isRequired: true, base: { isRequired: false } }),
    );
    return outcome.ok ? onClose() : outcome;
  }
  return (
    <FormDialog title="Require approval" submitLabel="Require approval" onSubmit={submit} onClose={onClose}>
      <p>It holds for the page, for all pages below it, and for their translations.</p>
      <PagePicker aria-label="Page" value={subject} onChange={setSubject} />
    </FormDialog>
  );
}
