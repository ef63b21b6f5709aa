import { sql } from "drizzle-orm";
import { generateNKeysBetween } from "fractional-indexing";
import { v7 } from "uuid";
import { addRevisions, type Content as Entry } from "#lib/content/revisions";
import type { Caller } from "#lib/operations/operation";
import { inTransaction } from "#lib/operations/transaction";
import { PAGE, WEBSITE } from "#lib/pages/page-data";
import { reindexEntries } from "#lib/search/reindex";
import { employeeAt } from "../../content/employees";
import type { Place } from "../../content/pages";
import type { Content } from "../system";
import { addPublished, withIndexesLast } from "./bulk";
import { dataOf, pageId } from "./documents";

const PAGES_PER_RELEASE = 100;
const EMPLOYEES_PER_RELEASE = 5000;
/** The site's search is not measured. It gets the pages of the base size, since publishing writes to its index. */
const SEARCHED_PAGES = 1001;
const NO_LANGUAGE = { locale: null, translationGroup: null };

const employeeId = (number: number): string => v7({ msecs: number + 1, random: new Uint8Array(16) });

/** Two batches are under way at a time, so that Node prepares one while PostgreSQL stores the other. */
async function inPairs(
  count: number,
  size: number,
  work: (numbers: number[]) => Promise<unknown>,
): Promise<void> {
  let next = 0;
  const take = async (): Promise<void> => {
    while (next < count) await work(Array.from({ length: Math.min(size, count - next) }, () => next++));
  };
  await Promise.all([take(), take()]);
}

/** Stores all the content as drafts and as published, and gives the deepest page a history. */
export async function seedContent(caller: Caller, { tree, employees, revisions }: Content): Promise<void> {
  const sortKeys = generateNKeysBetween(null, null, Math.max(employees, tree.all.length));
  const pageOf = (place: Place, lead?: string): Entry => ({
    ...NO_LANGUAGE,
    id: pageId(place.number),
    type: place.parent === undefined ? WEBSITE : PAGE,
    parent: place.parent === undefined ? null : pageId(place.parent),
    slug: place.slug,
    sortKey: sortKeys[place.number] as string,
    data: dataOf(place, lead),
  });
  const employeeOf = (number: number): Entry => {
    const { manager, ...fields } = employeeAt(number);
    return {
      ...{ ...NO_LANGUAGE, id: employeeId(number), type: "employee", parent: null, slug: "" },
      sortKey: sortKeys[number] as string,
      data: { ...fields, manager: manager === null ? null : employeeId(manager) },
    };
  };
  await withIndexesLast(caller, async () => {
    await inPairs(tree.all.length, PAGES_PER_RELEASE, (numbers) =>
      addPublished(
        caller,
        numbers.map((number) => pageOf(tree.all[number] as Place)),
      ),
    );
    await inPairs(employees, EMPLOYEES_PER_RELEASE, (numbers) =>
      addPublished(caller, numbers.map(employeeOf)),
    );
  });
  await caller.db.execute(sql`analyze`);
  const past = { ...caller, now: new Date(2020, 0) };
  await inPairs(Math.min(tree.all.length, SEARCHED_PAGES), PAGES_PER_RELEASE, (numbers) =>
    inTransaction(past, (context) => reindexEntries(context, numbers.map(pageId))),
  );
  const earlier = Array.from({ length: revisions - 1 }, (_, index) =>
    pageOf(tree.deepest, `Wording ${index}.`),
  );
  await inTransaction(past, (context) => addRevisions(context, earlier));
}
