import { Users } from "lucide-react";
import type { ReactNode } from "react";
import { EmptyState } from "#components/ui/empty-state";
import { Pager } from "#components/ui/pager";
import { listRoles, type RoleSummary } from "#lib/access/edit-roles";
import { may } from "#lib/operations/actor";
import { listAccounts, type ManagedAccount } from "#lib/users/manage/read";
import { currentExchange } from "#lib/server/runtime";
import type { AuthorCaller } from "#lib/users/require-author";
import { InviteButton } from "../lazy";
import { AuthorScreen, pageIn, type Query } from "../shell/author-screen";
import { FilterBar } from "../shell/filter-bar";
import { LinkRow } from "../shell/link-row";
import { userPath, USERS_PATH, withQuery } from "../shell/paths";
import rows from "../shell/rows.module.css";
import { Screen } from "../shell/screen";
import { TabLinks } from "../shell/tab-links";
import { TimeAgo } from "../shell/time-ago";
import type { MailSetup } from "./use-mail-toast";
import { UserTags } from "./user-tags";

const PER_PAGE = 50;

export async function usersScreen(caller: AuthorCaller, query: Query): Promise<ReactNode> {
  const areas = [...caller.model.areas.values()].filter(({ key }) => may(caller.actor, "manage-users", key));
  const area = query.area ?? areas[0]?.key ?? "";
  const page = pageIn(query);
  const { search, role } = query;
  const { items, total } = await listAccounts(caller, {
    area,
    search,
    role,
    offset: (page - 1) * PER_PAGE,
    limit: PER_PAGE,
  });
  const roles = await listRoles(caller, { area });

  const options = [{ id: "", name: "Any" }, ...roles].map(({ id, name }) => (
    <option key={id} value={id}>
      {name}
    </option>
  ));
  const above = (
    <>
      <TabLinks
        label="Areas"
        tabs={Object.fromEntries(areas.map(({ key, label }) => [key, label]))}
        current={area}
        hrefOf={(key) => withQuery(USERS_PATH, { area: key })}
      />
      <FilterBar
        path={USERS_PATH}
        query={query}
        kept={["area"]}
        filters={[
          { name: "search", label: "Name, email or login name" },
          { name: "role", label: "Role", options },
        ]}
      />
    </>
  );
  const actions = (
    <>
      <Pager
        page={page}
        hasMore={page * PER_PAGE < total}
        hrefOf={(to) => withQuery(USERS_PATH, { ...query, page: String(to) })}
      />
      <InviteButton {...{ area, roles }} mail={mailSetupFor(caller)} />
    </>
  );
  return (
    <AuthorScreen caller={caller} current={USERS_PATH}>
      <Screen title="Users" {...{ above, actions }}>
        {items.length === 0 && (
          <EmptyState icon={Users} title={search || role ? "Nobody matches" : "Nobody yet"}>
            Those who are invited to this area, or register in it, are listed here.
          </EmptyState>
        )}
        <ul aria-label="Users" className={rows.list}>
          {items.map((user) => userRow(user, roles))}
        </ul>
      </Screen>
    </AuthorScreen>
  );
}

export function namesOfRoles(user: ManagedAccount, roles: readonly RoleSummary[]): string {
  return roles.flatMap(({ id, name }) => (user.roles.includes(id) ? name : [])).join(", ") || "No role";
}

function userRow(user: ManagedAccount, roles: readonly RoleSummary[]): ReactNode {
  const { id, name, email, createdAt, lastSignInAt } = user;
  const detail = (
    <>
      {email} · {namesOfRoles(user, roles)} · Created <TimeAgo date={createdAt} /> ·{" "}
      {lastSignInAt ? (
        <>
          Signed in <TimeAgo date={lastSignInAt} />
        </>
      ) : (
        "Never signed in"
      )}
    </>
  );
  return (
    <LinkRow key={id} href={userPath(user)} title={name} detail={detail}>
      <UserTags user={user} />
    </LinkRow>
  );
}

export function mailSetupFor({ actor }: AuthorCaller): MailSetup {
  return { hasServer: currentExchange().runtime.hasMailServer, mayOpenOutbox: may(actor, "administer") };
}
