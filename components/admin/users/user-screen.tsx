import Link from "next/link";
import { Fragment, type ReactNode } from "react";
import { buttonLook } from "#components/ui/button-look";
import { Notice } from "#components/ui/notice";
import { listRoles } from "#lib/access/edit-roles";
import { labelOf, toText } from "#lib/fields/values";
import { areaNamed } from "#lib/model/area";
import { may } from "#lib/operations/actor";
import { currentExchange } from "#lib/server/runtime";
import { readAccount } from "#lib/users/manage/read";
import { profileControls } from "#lib/users/pages/profile-form";
import type { AuthorCaller } from "#lib/users/require-author";
import { UserCommands } from "../lazy";
import { AuthorScreen } from "../shell/author-screen";
import { AUDIT_PATH, USERS_PATH, withQuery } from "../shell/paths";
import { Screen } from "../shell/screen";
import { LocalTime } from "../shell/time-ago";
import { UserTags } from "./user-tags";
import { mailSetupFor, namesOfRoles } from "./users-screen";
import styles from "./users.module.css";

export async function userScreen(caller: AuthorCaller, key: string, id: string): Promise<ReactNode> {
  const user = await readAccount(caller, { area: key, id });
  const roles = await listRoles(caller, { area: key });
  const area = areaNamed(caller.model, key);
  const password =
    user.hasPassword && (user.mustChangePassword ? "A password, which must be changed" : "A password");
  const accepted = user.acceptances.map(({ version, acceptedAt }) => (
    <p key={version}>
      Version {version}, accepted <LocalTime date={acceptedAt} />
    </p>
  ));
  const facts = {
    Area: area.label,
    Email: `${user.email}${user.isVerified ? ", verified" : ""}`,
    ...(user.pendingEmail && { "New email": `${user.pendingEmail}, not verified yet` }),
    "Login name": user.loginName,
    Roles: namesOfRoles(user, roles),
    "Signs in with": [password, ...user.providers].filter(Boolean).join(", "),
    "Two-factor": user.hasTwoFactor ? "On" : "Off",
    Created: <LocalTime date={user.createdAt} />,
    "Last sign-in": user.lastSignInAt ? <LocalTime date={user.lastSignInAt} /> : "Never",
    ...(area.terms && { Terms: accepted.length > 0 ? accepted : "Not accepted" }),
  };
  const profile = Object.entries(area.profile).map(([name, field]): Fact => [
    labelOf(name, field.options),
    toText(field, user.profile[name]),
  ]);

  const actions = (
    <>
      <UserTags user={user} />
      {may(caller.actor, "read-audit") && (
        <Link href={withQuery(AUDIT_PATH, { subject: id })} prefetch={false} className={buttonLook()}>
          Activity
        </Link>
      )}
      {user.isCovered && (
        <UserCommands
          {...{ user, roles }}
          controls={profileControls(area, user.profile)}
          isOwn={id === caller.actor.id}
          needsVerification={area.verification.isRequired}
          mail={mailSetupFor(caller)}
        />
      )}
    </>
  );
  return (
    <AuthorScreen caller={caller} current={USERS_PATH}>
      <link
        rel="stylesheet"
        href={currentExchange().runtime.assets.ownUrls("account").style}
        precedence="account"
      />
      <Screen title={user.name} actions={actions}>
        <div className={styles.page}>
          {!user.isCovered && (
            <Notice tone="info">This account may do more than yours, so you can’t change it.</Notice>
          )}
          <Facts facts={Object.entries(facts)} />
          {profile.length > 0 && (
            <section aria-label="Profile">
              <h2>Profile</h2>
              <Facts facts={profile} />
            </section>
          )}
        </div>
      </Screen>
    </AuthorScreen>
  );
}

type Fact = [label: string, value: ReactNode];

function Facts({ facts }: { facts: readonly Fact[] }): ReactNode {
  return (
    <dl className={styles.facts}>
      {facts.map(([label, value]) => (
        <Fragment key={label}>
          <dt>{label}</dt>
          <dd>{value || "–"}</dd>
        </Fragment>
      ))}
    </dl>
  );
}
