import { KeyRound, Webhook as WebhookIcon } from "lucide-react";
import type { ReactNode } from "react";
import { EmptyState } from "#components/ui/empty-state";
import { Notice } from "#components/ui/notice";
import { Pager } from "#components/ui/pager";
import { Tag } from "#components/ui/status-badge";
import { listRoles } from "#lib/access/edit-roles";
import { ADMIN_AREA } from "#lib/access/grants";
import { listTokens } from "#lib/api/tokens";
import { formsOf } from "#lib/forms/forms-of";
import type { AuthorCaller } from "#lib/users/require-author";
import { UNREADABLE_SECRET } from "#lib/webhooks/deliver";
import { listWebhooks, readWebhook } from "#lib/webhooks/manage";
import { formSecretOf } from "#lib/webhooks/send";
import { CopyField, NewTokenButton, Refresher, RevokeButton, WebhookButton, WebhookCommands } from "../lazy";
import { AuthorScreen, pageIn, type Query } from "../shell/author-screen";
import { LinkRow } from "../shell/link-row";
import { INTEGRATIONS_PATH, webhookPath, withQuery } from "../shell/paths";
import rows from "../shell/rows.module.css";
import { Screen } from "../shell/screen";
import { TabLinks } from "../shell/tab-links";
import { LocalTime, TimeAgo } from "../shell/time-ago";
import { DeliveryRow } from "./delivery-row";

const PER_PAGE = 50;

function frame(caller: AuthorCaller, tab: string, actions: ReactNode, children: ReactNode): ReactNode {
  const tabs = (
    <TabLinks
      label="Integrations"
      tabs={{ tokens: "API tokens", webhooks: "Webhooks" }}
      current={tab}
      hrefOf={(name) => withQuery(INTEGRATIONS_PATH, { tab: name })}
    />
  );
  return (
    <AuthorScreen caller={caller} current={INTEGRATIONS_PATH}>
      <Screen title="Integrations" above={tabs} actions={actions}>
        {children}
      </Screen>
    </AuthorScreen>
  );
}

const typesOf = ({ model }: AuthorCaller): { id: string; label: string }[] =>
  [...model.types.values()].map(({ key, pluralLabel }) => ({ id: key, label: pluralLabel }));

export function integrationsScreen(caller: AuthorCaller, query: Query): Promise<ReactNode> {
  return query.tab === "webhooks" ? webhooksTab(caller) : tokensTab(caller);
}

async function tokensTab(caller: AuthorCaller): Promise<ReactNode> {
  const [tokens, roles] = [await listTokens(caller, {}), await listRoles(caller, { area: ADMIN_AREA })];
  const items = tokens.map(({ id, name, role, expiresAt, usedAt, revokedAt }) => {
    const hasExpired = expiresAt <= new Date();
    const detail = (
      <>
        {roles.find((one) => one.id === role)?.name ?? "A deleted role"} ·{" "}
        {usedAt ? (
          <>
            Used <TimeAgo date={usedAt} />
          </>
        ) : (
          "Never used"
        )}{" "}
        · Until <LocalTime date={expiresAt} />
      </>
    );
    return (
      <LinkRow key={id} href={undefined} title={name} detail={detail}>
        {revokedAt || hasExpired ? (
          <Tag>{revokedAt ? "Revoked" : "Expired"}</Tag>
        ) : (
          <RevokeButton {...{ id, name }} />
        )}
      </LinkRow>
    );
  });
  return frame(
    caller,
    "tokens",
    <NewTokenButton roles={roles.map(({ id, name }) => ({ value: id, label: name }))} />,
    items.length > 0 ? (
      <ul aria-label="Tokens" className={rows.list}>
        {items}
      </ul>
    ) : (
      <EmptyState icon={KeyRound} title="No tokens yet">
        A token lets another program read and write content through the API, with the permissions of a role.
      </EmptyState>
    ),
  );
}

async function webhooksTab(caller: AuthorCaller): Promise<ReactNode> {
  const items = (await listWebhooks(caller, {})).map(({ id, url, events, isEnabled, failing }) => (
    <LinkRow key={id} href={webhookPath(id)} title={withoutPassword(url)} detail={events.join(", ")}>
      {failing > 0 && <Tag isWarning>{failing} not delivered</Tag>}
      {!isEnabled && <Tag>Off</Tag>}
    </LinkRow>
  ));
  return frame(
    caller,
    "webhooks",
    <WebhookButton types={typesOf(caller)} />,
    <>
      {formsOf(caller.model) && (
        <div className={rows.lead}>
          <CopyField
            label="Secret of forms"
            noun="secret"
            value={formSecretOf(caller)}
            help="It signs what a form's action “Call a webhook” sends."
          />
        </div>
      )}
      {items.length > 0 ? (
        <ul aria-label="Webhooks" className={rows.list}>
          {items}
        </ul>
      ) : (
        <EmptyState icon={WebhookIcon} title="No webhooks yet">
          A webhook tells another system when something is published, changed or sent.
        </EmptyState>
      )}
    </>,
  );
}

const withoutPassword = (url: string): string =>
  Object.assign(new URL(url), { username: "", password: "" }).href;

export async function webhookScreen(caller: AuthorCaller, query: Query, id: string): Promise<ReactNode> {
  const page = pageIn(query);
  const { webhook, secret, log } = await readWebhook(caller, {
    id,
    offset: (page - 1) * PER_PAGE,
    limit: PER_PAGE + 1,
  });
  const types = webhook.types.map((key) => caller.model.types.get(key)?.pluralLabel ?? key);
  const canResend = webhook.isEnabled && secret !== undefined;
  const actions = (
    <>
      <Pager page={page} hasMore={log.length > PER_PAGE} hrefOf={(to) => `${webhookPath(id)}?page=${to}`} />
      <WebhookCommands id={id} />
      <WebhookButton webhook={webhook} types={typesOf(caller)} />
    </>
  );
  return (
    <AuthorScreen caller={caller} current={INTEGRATIONS_PATH}>
      <Screen title={new URL(webhook.url).host} actions={actions}>
        <Refresher />
        <div className={rows.lead}>
          <p>
            {withoutPassword(webhook.url)} {webhook.isEnabled ? "gets" : "is switched off. It would get"}{" "}
            {webhook.events.join(", ")}, for{" "}
            {types.length > 0 ? `these types: ${types.join(", ")}` : "all types"}.
            {!webhook.isEnabled && log.length > 0 && " To resend a message, switch it on."}
          </p>
          {secret ? (
            <CopyField
              label="Secret"
              noun="secret"
              value={secret}
              help="The receiver checks each message's Standard Webhooks signature with it."
            />
          ) : (
            <Notice tone="warning">{UNREADABLE_SECRET}</Notice>
          )}
        </div>
        {log.length === 0 && (
          <EmptyState icon={WebhookIcon} title="Nothing has been sent yet">
            Messages are listed here for 30 days, with how they fared.
          </EmptyState>
        )}
        <ul aria-label="Messages" className={rows.list}>
          {log.slice(0, PER_PAGE).map((delivery) => (
            <DeliveryRow key={delivery.id} delivery={delivery} canResend={canResend} />
          ))}
        </ul>
      </Screen>
    </AuthorScreen>
  );
}
