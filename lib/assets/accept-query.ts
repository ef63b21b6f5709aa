import { or, type SQL, sql } from "drizzle-orm";
import { heads } from "#db/schema/content";

/** `isAccepted`, for a row of heads. */
export function isAcceptedIn(accept: readonly string[] = []): SQL | undefined {
  const [type, name] = [sql`(${heads.data} #>> '{file,type}')`, sql`lower(${heads.data} #>> '{file,name}')`];
  return or(
    ...accept.map((rule) => {
      if (rule.startsWith(".")) return sql`right(${name}, ${rule.length}) = ${rule.toLowerCase()}`;
      return rule.endsWith("/*") ? sql`starts_with(${type}, ${rule.slice(0, -1)})` : sql`${type} = ${rule}`;
    }),
  );
}
