import { sql, type SQL } from "drizzle-orm";
import { z } from "zod";
import { refuse } from "#lib/operations/refusal";
import type { SortKey } from "./order";

/** A row's place in an order: the value of each key, as text. */
export type Place = readonly (string | null)[];

const FORMATS = {
  text: z.string().refine((text) => !text.includes("\0")),
  numeric: z.string().regex(/^-?\d{1,400}(\.\d{1,400})?$/),
  uuid: z.guid(),
};

export function placeIn(order: readonly SortKey[]): SQL<Place> {
  return sql`json_build_array(${sql.join(
    order.map(({ value }) => sql`${value}::text`),
    sql`, `,
  )})`;
}

/** A cursor names a place and not a row, so paging neither skips nor repeats when other entries come and go. */
export function cursorAt(place: Place, orderName: string): string {
  return Buffer.from(JSON.stringify([orderName, ...place])).toString("base64url");
}

/** The rows after the cursor, as ranges that follow each other. An index on the first key can go straight to each. */
export function rangesAfter(cursor: string, order: readonly SortKey[], orderName: string): SQL[] {
  const format = z.tuple([z.literal(orderName), ...order.map(({ cast }) => FORMATS[cast].nullable())]);
  const [, ...place] = format.safeParse(decode(cursor)).data ?? refuse("This cursor is not from this list.");
  const isAfter = order.reduceRight(
    (later, { value, cast, isDescending }, index) => {
      if (place[index] === null) return sql`(${value} is null and ${later})`;
      const at = sql`${place[index]}::${sql.raw(cast)}`;
      const beyond = sql.raw(isDescending ? "<" : ">");
      return sql`(${value} ${beyond} ${at} or ${value} is null or (${value} = ${at} and ${later}))`;
    },
    sql`false`,
  );
  const [{ value, cast, isDescending }] = order as [SortKey];
  const first: unknown = place.at(0);
  if (first === null) return [isAfter];
  const from = sql`${value} ${sql.raw(isDescending ? "<=" : ">=")} ${first}::${sql.raw(cast)}`;
  return [sql`(${from} and ${isAfter})`, sql`${value} is null`];
}

function decode(cursor: string): unknown {
  try {
    return JSON.parse(Buffer.from(cursor, "base64url").toString());
  } catch {
    return undefined;
  }
}
