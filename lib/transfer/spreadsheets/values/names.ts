import { and, eq, inArray, isNull, sql } from "drizzle-orm";
import { heads } from "#db/schema/content";
import { isVisible } from "#lib/access/visibility";
import { entryId } from "#lib/content/ids";
import { normalizeText } from "#lib/content/normalize-text";
import { uniqueFieldsOf } from "#lib/content/unique";
import { typeNamed } from "#lib/model/model";
import type { Caller } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { DRAFT } from "#lib/publishing/stages";
import { quote } from "../../report";

export const looseName = (name: string): string =>
  normalizeText(name, "NFC").toLowerCase().replace(/[‘’]/g, "'").replace(/\s+/g, " ").trim();

/** What the entries that a reference can lead to are called: by title, then by slug, then by any unique field. */
export class Names {
  private readonly ranks: Map<string, string[]>[] = [];
  private readonly byId = new Map<string, readonly (string | null)[]>();

  private constructor(private readonly noun: string) {}

  /** A reference leads to an original, so translations are left out. */
  static async of(caller: Caller, keys: readonly string[]): Promise<Names> {
    const types = keys.map((key) => typeNamed(caller.model, key));
    const names = new Names(types.map(({ label }) => label.toLowerCase()).join(" or "));
    const unique = types
      .flatMap((type) => uniqueFieldsOf(type))
      .map((name) => sql`, ${heads.data} ->> ${name}::text`);
    const rows = await caller.db
      .select({
        id: heads.id,
        own: sql<(string | null)[]>`array[${heads.title}, ${heads.slug} ${sql.join(unique)}]`,
      })
      .from(heads)
      .where(
        and(
          eq(heads.stage, DRAFT),
          inArray(heads.type, [...keys]),
          isNull(heads.translationGroup),
          isVisible(caller, DRAFT),
        ),
      );
    for (const { id, own } of rows) names.add(id, own);
    return names;
  }

  /** An entry keeps its earlier names too, since the rest of a file may use either. */
  add(id: string, own: readonly (string | null)[]): void {
    const earlier = this.byId.get(id);
    this.byId.set(id, own);
    for (const [rank, name] of own.entries()) {
      if (!name || (earlier?.[rank] && looseName(earlier[rank]) === looseName(name))) continue;
      const index = (this.ranks[rank] ??= new Map());
      if (!index.get(looseName(name))?.push(id)) index.set(looseName(name), [id]);
    }
  }

  has(name: string): boolean {
    return this.candidates(name).length > 0;
  }

  /** Of several by that name, one that is linked already stays so. */
  find(name: string, current: readonly string[]): string {
    const found = this.candidates(name);
    const id =
      found.length === 1
        ? found[0]
        : (current.find((one) => found.includes(one)) ?? entryId.safeParse(name).data);
    if (id) return id;
    throw new Refusal(
      "invalid",
      found.length > 1
        ? `${found.length} entries are called ${quote(name)}. Give the slug, a unique value or the id of one.`
        : `There is no ${this.noun} ${quote(name)}.`,
    );
  }

  /** The first name that leads back to the entry, and can stand in a list. */
  nameOf(id: string): string {
    return (
      this.byId.get(id)?.find((name) => name && !/[;\n]/.test(name) && this.candidates(name).join() === id) ??
      id
    );
  }

  private candidates(name: string): readonly string[] {
    const key = looseName(name);
    return this.ranks.find((index) => index?.has(key))?.get(key) ?? [];
  }
}
