import { and, desc, eq, inArray, isNull, or, sql } from "drizzle-orm";
import { z } from "zod";
import { audit } from "#db/schema/audit";
import { entries } from "#db/schema/content";
import { isInReach, isReadableType } from "#lib/access/visibility";
import { cleanText } from "#lib/content/clean-data";
import { isAdministrator } from "#lib/operations/actor";
import { defineQuery } from "#lib/operations/operation";
import { DRAFT } from "#lib/publishing/stages";
import { contains } from "#lib/queries/where";

export const EVENTS_PER_PAGE = 50;

export type AuditRow = typeof audit.$inferSelect;

const words = z.string().max(200).transform(cleanText).optional();
const day = z.iso.date("Enter a date such as 2027-03-14.").optional();

/** The newest first, without those about entries that are hidden from the actor. One more follows a full page. */
export const listAudit = defineQuery({
  input: z.object({
    /** A topic, or one of its events. */
    what: words,
    who: words,
    about: words,
    subject: z.uuid().optional(),
    /** Days in UTC, both included. */
    from: day,
    to: day,
    page: z.int().min(1).default(1),
  }),
  permission: "read-audit",
  run({ what, who, about, subject, from, to, page }, context): Promise<AuditRow[]> {
    const isVisible = and(
      isReadableType(context, sql`${audit.type}`),
      isInReach(context, DRAFT, sql`${audit.subject}`),
      // Once an entry is gone for good, nothing says whether it was under embargo.
      isAdministrator(context.actor)
        ? undefined
        : inArray(audit.subject, context.db.select({ id: entries.id }).from(entries)),
    );
    const dayOf = sql`(${audit.at} at time zone 'UTC')::date::text`;
    return context.db
      .select()
      .from(audit)
      .where(
        and(
          or(isNull(audit.type), isVisible),
          what ? or(eq(audit.topic, what), eq(audit.event, what)) : undefined,
          or(contains(audit.actorName, who), contains(audit.address, who)),
          or(contains(audit.title, about), contains(audit.detail, about)),
          subject ? or(eq(audit.subject, subject), eq(audit.actor, subject)) : undefined,
          from ? sql`${dayOf} >= ${from}` : undefined,
          to ? sql`${dayOf} <= ${to}` : undefined,
        ),
      )
      .orderBy(desc(audit.at), desc(audit.id))
      .offset((page - 1) * EVENTS_PER_PAGE)
      .limit(EVENTS_PER_PAGE + 1);
  },
});
