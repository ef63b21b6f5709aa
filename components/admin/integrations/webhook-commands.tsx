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
import { type Failure, settle } from "#lib/operations/outcome";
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
  const [events, setEvents] = useState(webhook?.events ?? ["entry.published", "entry.unpublished"]);
  const [types, setTypes] = useState(webhook?.types.length ? webhook.types : null);
  async function submit(fields: FormData): Promise<Failure | void> {
    const outcome = await settle(
      saveWebhookAction({
        id: webhook?.id,
        url: String(fields.get("url")),
        events,
        types: types ?? [],
        isEnabled: fields.has("isEnabled"),
      }),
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
            defaultValue={webhook?.url}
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
          <Switch label="Switched on" name="isEnabled" defaultSelected={webhook?.isEnabled ?? true} />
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
    <Button size="small" onPress={() => send(resendDeliveryAction({ id }), () => toast("It is sent again."))}>
      Resend
    </Button>
  );
}
