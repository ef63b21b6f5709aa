import { z } from "zod";
import { acceptances } from "#db/schema/users";
import type { RichTextDocument } from "#lib/fields/rich-text/document";
import type { Area } from "#lib/model/area";
import { type Context, defineOperation } from "#lib/operations/operation";
import { refuseInput } from "#lib/operations/refusal";
import type { Scope } from "#lib/operations/scope";
import { LIVE } from "#lib/publishing/stages";
import { toEntries } from "#lib/queries/entry";
import { changingAccount } from "#lib/replication/accounts/track";
import { auditOwn } from "./audit-user";
import { findTerms } from "./published-terms";
import { lockOwn, refreshSession, type UserRow } from "./store";

export interface CurrentTerms {
  readonly title: string;
  readonly version: string;
  /** For `<RichText>`. */
  readonly body: RichTextDocument | null;
}

export async function readTerms(scope: Scope, area: Area): Promise<CurrentTerms | null> {
  const terms = await findTerms(scope.db, area);
  if (!terms) return null;
  const [entry] = await toEntries({ ...scope, stage: LIVE }, [terms]);
  return { title: terms.title, version: terms.version, body: entry?.props.body as RichTextDocument | null };
}

export const acceptTerms = defineOperation({
  input: z.object({ version: z.string() }),
  permission: "accept-terms",
  async run({ version }, context) {
    const { user, area } = await lockOwn(context);
    await recordAcceptance(context, area, user, version);
    refreshSession(context, { user, area });
  },
});

/** Refuses any version but the current one, which may have changed since the user read it. */
export async function refuseOtherVersion(
  { db }: Context,
  area: Area,
  version: string | undefined,
): Promise<void> {
  const terms = await findTerms(db, area);
  if (!terms || terms.version === version) return;
  if (!version) refuseInput("terms", "Accept the terms to go on.");
  refuseInput("terms", "The terms have changed. Read the new version, and accept that.", "conflict");
}

export async function recordAcceptance(
  context: Context,
  area: Area,
  user: UserRow,
  version: string,
): Promise<void> {
  const terms = await findTerms(context.db, area);
  await refuseOtherVersion(context, area, version);
  if (terms?.version !== version) return;
  const { rowCount } = await changingAccount(context, user, ({ db, now }) =>
    db
      .insert(acceptances)
      .values({ user: user.id, version, revision: terms.revision, acceptedAt: now })
      .onConflictDoNothing(),
  );
  if (rowCount) await auditOwn(context, "terms-accepted", user, `Version ${version}.`);
}
