import { and, eq, isNull, sql } from "drizzle-orm";
import { isAnyOf } from "#db/database";
import { entries, heads } from "#db/schema/content";
import { isVisible } from "#lib/access/visibility";
import { areOn, type Head } from "#lib/content/heads";
import { entryId, newId } from "#lib/content/ids";
import { idsOf } from "#lib/content/point-heads";
import type { Context } from "#lib/operations/operation";
import { isRefusal, Refusal, refuseInput } from "#lib/operations/refusal";
import { DRAFT } from "#lib/publishing/stages";
import { quote } from "../report";
import type { Row } from "./formats/rows";
import type { Mapped, Mapping } from "./mapping";

/** A row with the entry that it is about. */
export interface Matched {
  readonly row: Row;
  readonly id: string;
  /** Undefined for a new entry. */
  readonly draft: Head | undefined;
  /** Why the row can't be about any entry. */
  readonly refusal?: Refusal;
}

/** Finds the entry of each row, and holds it. A row gets the same answer each time that it is asked about. */
export class Matcher {
  /** By id, the first row that is about an entry. */
  readonly rows = new Map<string, number>();
  private readonly ids = new Map<number, string>();
  private byKey: Map<string, string> | undefined;

  constructor(
    private readonly context: Context,
    private readonly mapping: Mapping,
  ) {}

  async match(rows: readonly Row[]): Promise<Matched[]> {
    const {
      context,
      mapping: { type, key },
    } = this;
    if (key ? key.target.builtIn !== "id" : type.entity?.singleton) this.byKey ??= await this.loadKeys(key);
    const named = rows.map((row) => {
      try {
        return { row, id: this.idOf(row) };
      } catch (error) {
        if (!isRefusal(error)) throw error;
        return { row, id: newId(), refusal: error };
      }
    });
    if (!key && !this.byKey) return named.map((one) => ({ ...one, draft: undefined }));
    const found = await context.db
      .select()
      .from(heads)
      .where(and(areOn(DRAFT, idsOf(named)), eq(heads.type, type.key), isVisible(context, DRAFT)))
      .for("update");
    const drafts = new Map(found.map((draft) => [draft.id, draft]));
    const known = new Set(
      idsOf(
        await context.db
          .select({ id: entries.id })
          .from(entries)
          .where(isAnyOf(entries.id, idsOf(named))),
      ),
    );
    const elsewhere = new Refusal(
      "invalid",
      "This belongs to an entry that is in the trash, of another type or hidden from you.",
    );
    return named.map((one) => ({
      ...one,
      draft: drafts.get(one.id),
      ...(known.has(one.id) && !drafts.has(one.id) && { refusal: elsewhere }),
    }));
  }

  private idOf(row: Row): string {
    const id = this.ids.get(row.number) ?? this.idNamedBy(row) ?? newId();
    const first = this.rows.get(id) ?? row.number;
    if (first !== row.number)
      throw new Refusal("invalid", `Row ${first} is about the same entry. Keep one of the two.`);
    this.ids.set(row.number, id);
    this.rows.set(id, first);
    return id;
  }

  private idNamedBy(row: Row): string | undefined {
    const { key, type, columns } = this.mapping;
    const valueIn = (column: Mapped | undefined): unknown =>
      column?.codec.read(column.cellIn(row), undefined);
    const value = key ? valueIn(key) : "";
    if (value === undefined || (!key && !this.byKey)) return undefined;
    if (!this.byKey)
      return (
        entryId.safeParse(value).data ??
        refuseInput(
          "columns",
          `${quote(String(value))} is not the id of an entry. If the column holds ids of your own, leave it out.`,
        )
      );
    const locale = type.isLocalized
      ? (valueIn(columns.find(({ target }) => target.builtIn === "locale")) ??
        this.context.model.locales[0]?.code)
      : null;
    const name = this.nameOf(locale, value);
    if (!this.byKey.has(name)) this.byKey.set(name, newId());
    return this.byKey.get(name);
  }

  /** Text is unique in any case. */
  private nameOf(locale: unknown, value: unknown): string {
    const text = String(value).trim();
    return `${locale}:${this.mapping.key?.target.field.type.column === "text" ? text.toLowerCase() : text}`;
  }

  /** Without a key, it is a singleton's one entry. */
  private async loadKeys(key: Mapped | undefined): Promise<Map<string, string>> {
    const { type } = this.mapping;
    const value = !key
      ? sql`''`
      : key.target.builtIn
        ? sql`${heads.slug}`
        : sql`${heads.data} ->> ${key.target.name}::text`;
    const rows = await this.context.db
      .select({ id: heads.id, locale: heads.locale, value })
      .from(heads)
      .where(and(eq(heads.stage, DRAFT), eq(heads.type, type.key), sql`not (${isNull(value)})`));
    return new Map(rows.map((row) => [this.nameOf(row.locale, row.value), row.id]));
  }
}
