import { and, arrayContains, desc, eq, or, sql } from "drizzle-orm";
import { z } from "zod";
import { acceptances, identities, users } from "#db/schema/users";
import { covers } from "#lib/access/roles";
import { cleanText } from "#lib/content/clean-data";
import { defineQuery } from "#lib/operations/operation";
import { contains } from "#lib/queries/where";
import { type Account, toAccount } from "../account";
import { accountCounter } from "../attempt";
import { rolesOf } from "../identify";
import { findPendingEmail } from "../pending-email";
import { getManaged, managedArea, userInput } from "./reach";

/** An account as those see it who manage it. */
export interface ManagedAccount extends Account {
  /** It has had too many failed sign-ins, for now. */
  readonly isLocked: boolean;
}

export interface AccountDetails extends ManagedAccount {
  /** The actor holds all that it does, and so may change it. */
  readonly isCovered: boolean;
  /** The names of the providers through which it signs in. */
  readonly providers: readonly string[];
  readonly acceptances: readonly { readonly version: string; readonly acceptedAt: Date }[];
}

const words = z.string().max(300).transform(cleanText).optional();

/** By name. */
export const listAccounts = defineQuery({
  input: z.object({
    area: z.string(),
    search: words,
    role: words,
    offset: z.int().min(0).default(0),
    limit: z.int().min(1).max(200).default(50),
  }),
  permission: "manage-users",
  async run(
    { area: key, search, role, offset, limit },
    context,
  ): Promise<{ items: ManagedAccount[]; total: number }> {
    const area = managedArea(context, key);
    const matching = and(
      eq(users.area, key),
      or(contains(users.name, search), contains(users.email, search), contains(users.loginName, search)),
      role ? arrayContains(users.roles, [role]) : undefined,
    );
    const rows = await context.db
      .select()
      .from(users)
      .where(matching)
      .orderBy(sql`${users.name} collate footlight.reading`, users.id)
      .offset(offset)
      .limit(limit);
    const items: ManagedAccount[] = [];
    for (const user of rows)
      items.push({ ...toAccount(area, user), isLocked: await accountCounter(context, area, user).isFull() });
    return { items, total: await context.db.$count(users, matching) };
  },
});

export const readAccount = defineQuery({
  input: userInput,
  permission: "manage-users",
  async run(input, context): Promise<AccountDetails> {
    const { db } = context;
    const { user, area } = await getManaged(context, input);
    const linked = await db.select().from(identities).where(eq(identities.user, user.id));
    let isCovered = true;
    for (const role of await rolesOf(db, user)) isCovered &&= await covers(context, role);
    return {
      ...toAccount(area, user),
      isCovered,
      pendingEmail: await findPendingEmail(context, user),
      isLocked: await accountCounter(context, area, user).isFull(),
      providers: linked.map(
        ({ issuer }) => area.providers.find((one) => one.issuer === issuer)?.name ?? issuer,
      ),
      acceptances: await db
        .select({ version: acceptances.version, acceptedAt: acceptances.acceptedAt })
        .from(acceptances)
        .where(eq(acceptances.user, user.id))
        .orderBy(desc(acceptances.acceptedAt)),
    };
  },
});
