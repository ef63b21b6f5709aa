"use client";

import { Ellipsis, KeyRound, Plus, Trash2 } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { ask } from "#components/ui/ask";
import { Button, IconButton } from "#components/ui/button";
import { CheckboxGroup } from "#components/ui/checkbox-group";
import { confirmDanger } from "#components/ui/confirm";
import { FormDialog } from "#components/ui/dialog";
import { type ActionGroups, ActionMenu } from "#components/ui/menu";
import { Switch } from "#components/ui/switch";
import { TextInput } from "#components/ui/text-input";
import { toast } from "#components/ui/toast";
import { createFormBase } from "#lib/editing/form-base";
import type { Failure } from "#lib/operations/outcome";
import { WEBHOOK_EVENTS } from "#lib/webhooks/events";
import type { Webhook } from "#lib/webhooks/manage";
import {
  removeWebhookAction,
  renewWebhookSecretAction,
  resendDeliveryAction,
  saveWebhookAction,
} from "../actions/integrations";
import { useSend } from "../actions/use-send";
import { INTEGRATIONS_PATH, webhookPath, withQuery } from "../shell/paths";

interface Props {
  /** Without one, it makes a new one. */
  webhook?: Webhook;
  types: readonly { readonly id: string; readonly label: string }[];
}

export function WebhookButton(props: Props): ReactNode {
  const router = useRouter();
  async function edit(): Promise<void> {
    const id = await ask<string>((done) => <WebhookDialog {...props} onClose={done} />);
    if (id && props.webhook) router.refresh();
    else if (id) router.push(webhookPath(id));
  }
  return (
    <Button variant="primary" onPress={edit}>
      {props.webhook ? (
        "Edit…"
      ) : (
        <>
          <Plus /> New webhook
        </>
      )}
    </Button>
  );
}

function WebhookDialog({
  webhook,
  types: offered,
  onClose,
}: Props & { onClose(id?: string): void }): ReactNode {
  const shown = {
    url: webhook?.url ?? "",
    events: webhook?.events ?? ["entry.published", "entry.unpublished"],
    types: webhook?.types.length ? webhook.types : null,
    isEnabled: webhook?.isEnabled ?? true,
  };
  const [form] = useState(() => createFormBase(shown));
  const [events, setEvents] = useState(shown.events);
  const [types, setTypes] = useState(shown.types);
  async function submit(fields: FormData): Promise<Failure | void> {
    const values = { url: String(fields.get("url")), events, types, isEnabled: fields.has("isEnabled") };
    const outcome = await form.send(values, (base) =>
      saveWebhookAction({ id: webhook?.id, ...values, base }),
    );
    return outcome.ok ? onClose(outcome.value.id) : outcome;
  }
  return (
    <FormDialog
      title={webhook ? "Edit the webhook" : "New webhook"}
      submitLabel="Save"
      onSubmit={submit}
      onClose={onClose}
    >
      {(errorAt) => (
        <>
          <TextInput
            label="Address"
            name="url"
            inputMode="url"
            autoFocus
            defaultValue={shown.url}
            error={errorAt("url")}
          />
          <CheckboxGroup
            label="Call it when"
            choices={Object.entries(WEBHOOK_EVENTS).map(([id, label]) => ({ id, label }))}
            value={events}
            onChange={setEvents}
          />
          <Switch
            label="Only for some types"
            isSelected={types !== null}
            onChange={(isOn) => setTypes(isOn ? [] : null)}
          />
          {types && <CheckboxGroup aria-label="Types" choices={offered} value={types} onChange={setTypes} />}
          <Switch label="Switched on" name="isEnabled" defaultSelected={shown.isEnabled} />
        </>
      )}
    </FormDialog>
  );
}

export function WebhookCommands({ id }: { id: string }): ReactNode {
  const router = useRouter();
  const renewal = {
    title: "Make a new secret?",
    label: "Make a new secret",
    text: "The receiver will refuse messages until it has the new one. Those are tried again for a day.",
  };
  const removal = {
    title: "Delete this webhook?",
    label: "Delete",
    text: "Its log goes too, and what is still waiting is not sent.",
  };
  const groups: ActionGroups = [
    [
      {
        label: "Make a new secret…",
        icon: KeyRound,
        run: () => confirmDanger(renewal, () => renewWebhookSecretAction({ id })).then(router.refresh),
      },
      {
        ...{ label: "Delete…", icon: Trash2, isDangerous: true },
        run: async () =>
          (await confirmDanger(removal, () => removeWebhookAction({ id }))) &&
          router.push(withQuery(INTEGRATIONS_PATH, { tab: "webhooks" })),
      },
    ],
  ];
  return (
    <ActionMenu groups={groups}>
      <IconButton icon={Ellipsis} variant="plain" label="More actions" />
    </ActionMenu>
  );
}

export function ResendButton({ id }: { id: string }): ReactNode {
  const send = useSend();
  return (
    <Button
      size="small"
      onPress={() =>
        send(resendDeliveryAction({ id }), () => toast("It is queued. Its row will show how it went."))
      }
    >
      Resend
    </Button>
  );
}
