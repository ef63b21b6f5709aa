import { Shield } from "lucide-react";
import type { ReactNode } from "react";
import { EmptyState } from "#components/ui/empty-state";
import { Tag } from "#components/ui/status-badge";
import { catalogueFor, describeGrant } from "#lib/access/catalogue";
import { listRoles, type RoleSummary } from "#lib/access/edit-roles";
import { ADMIN_AREA, ADMINISTRATOR, ANONYMOUS, partsOf, roleId } from "#lib/access/grants";
import type { Model } from "#lib/model/model";
import type { AuthorCaller } from "#lib/users/require-author";
import { NewRoleButton, RoleEditor } from "../lazy";
import { AuthorScreen, missingScreen, type Query } from "../shell/author-screen";
import { count } from "../shell/count";
import { LinkRow } from "../shell/link-row";
import { rolePath, ROLES_PATH, withQuery } from "../shell/paths";
import rows from "../shell/rows.module.css";
import { Screen } from "../shell/screen";
import { TabLinks } from "../shell/tab-links";

const [VISITORS] = partsOf(ANONYMOUS);
const NAMED_GRANTS = 6;

export async function rolesScreen(caller: AuthorCaller, query: Query): Promise<ReactNode> {
  const { model } = caller;
  const tabs = {
    ...Object.fromEntries([...model.areas.values()].map(({ key, label }) => [key, label])),
    [VISITORS]: "Visitors",
  };
  const area = Object.keys(tabs).find((key) => key === query.area) ?? ADMIN_AREA;
  const roles = await listRoles(caller, { area });
  return (
    <AuthorScreen caller={caller} current={ROLES_PATH}>
      <Screen
        title="Roles"
        actions={area !== VISITORS && <NewRoleButton area={area} />}
        above={
          <TabLinks
            label="Areas"
            tabs={tabs}
            current={area}
            hrefOf={(key) => withQuery(ROLES_PATH, { area: key })}
          />
        }
      >
        {roles.length === 0 && (
          <EmptyState icon={Shield} title="No roles yet">
            A role sets some users of an area apart, so that pages can be kept for them.
          </EmptyState>
        )}
        <ul aria-label="Roles" className={rows.list}>
          {roles.map((role) => (
            <LinkRow key={role.id} href={rolePath(role.id)} title={role.name} detail={describe(model, role)}>
              {role.requiresTwoFactor && <Tag>Two-factor</Tag>}
            </LinkRow>
          ))}
        </ul>
      </Screen>
    </AuthorScreen>
  );
}

function describe(model: Model, { id, users, grants }: RoleSummary): string {
  const named = grants.slice(0, NAMED_GRANTS).map((grant) => describeGrant(model, grant));
  const rest = grants.length > NAMED_GRANTS ? ` and ${grants.length - NAMED_GRANTS} more` : "";
  const allowed =
    id === ADMINISTRATOR
      ? "May do everything"
      : named.length > 0
        ? `May ${named.join(", ")}${rest}`
        : "No permissions of its own";
  return `${id === ANONYMOUS ? "Everyone, signed in or not" : count(users, "user")} · ${allowed}`;
}

export async function roleScreen(caller: AuthorCaller, area: string, key: string): Promise<ReactNode> {
  const role = (await listRoles(caller, {})).find(({ id }) => id === roleId(area, key));
  if (!role) return missingScreen(caller, "This role does not exist, or has been deleted.");
  return (
    <AuthorScreen caller={caller} current={ROLES_PATH}>
      <RoleEditor key={JSON.stringify(role)} role={role} catalogue={catalogueFor(caller.model, area)} />
    </AuthorScreen>
  );
}
