import { and, eq } from "drizzle-orm";
import { z } from "zod";
import { identities } from "#db/schema/users";
import { type Area, areaNamed } from "#lib/model/area";
import { type Context, defineQuery } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { inTransaction } from "#lib/operations/transaction";
import { lock } from "#db/database";
import { changingAccount } from "#lib/replication/accounts/track";
import { auditOwn } from "./audit-user";
import type { Claim } from "./identify";
import { emailAddress, personName } from "./names";
import { enrol } from "./register";
import { admit } from "./sign-in";
import { findByLogin, getUser, updateUser, type UserRow } from "./store";
import { invalidateTokens } from "./tokens";

const vouched = z.object({
  area: z.string(),
  issuer: z.string(),
  subject: z.string().regex(/^\P{C}{1,255}$/u),
  email: emailAddress.optional().catch(undefined),
  isEmailVerified: z.boolean(),
  name: personName.optional().catch(undefined),
});

type Vouched = z.output<typeof vouched>;

/** Signs in whom a provider has vouched for. Only the system may say that one has. */
export const signInByProvider = defineQuery({
  input: vouched,
  permission: "administer",
  async run(given, outer): Promise<Claim> {
    const area = areaNamed(outer.model, given.area);
    const { issuer, subject } = given;
    const user = await inTransaction(outer, async (context) => {
      await lock(context.db, `identity:${subject}`);
      const [known] = await context.db
        .select()
        .from(identities)
        .where(
          and(eq(identities.area, area.key), eq(identities.issuer, issuer), eq(identities.subject, subject)),
        );
      if (known) return (await getUser(context, known.user)).user;
      const linked = await findOrEnrol(context, area, given);
      await changingAccount(context, linked, ({ db }) =>
        db.insert(identities).values({ area: area.key, issuer, subject, user: linked.id }),
      );
      return linked;
    });
    return admit(outer, area, user);
  },
});

/** An address leads to an account only when both sides have proved it. Otherwise one could take over the other's. */
async function findOrEnrol(
  context: Context,
  area: Area,
  { email, isEmailVerified, name }: Vouched,
): Promise<UserRow> {
  if (!email) throw new Refusal("invalid", "The provider gave no email address.");
  const holder = await findByLogin(context.db, area, email);
  if (!holder)
    return enrol(context, area, {
      email,
      name: name ?? email.replace(/@.*/, ""),
      verifiedAt: isEmailVerified ? context.now : null,
    });

  const { user } = await getUser(context, holder.id, { isLocked: true });
  const isOnlyInvited =
    !user.passwordHash && (await context.db.$count(identities, eq(identities.user, user.id))) === 0;
  if (!isEmailVerified || user.emailKey !== holder.emailKey || !(user.verifiedAt || isOnlyInvited)) {
    throw new Refusal("in-use", "An account has this email address, but it is not verified on both sides.");
  }
  await invalidateTokens(context, user, "invitation");
  await auditOwn(context, "account-changed", user, "It can now sign in through a provider.");
  return updateUser(context, user, { verifiedAt: user.verifiedAt ?? context.now });
}
