import { sql } from "drizzle-orm";
import { isAnyOf } from "#db/database";
import { heads } from "#db/schema/content";
import { importedEntries } from "#db/schema/imports";
import { ASSET } from "#lib/assets/asset";
import { acceptDraftData } from "#lib/content/accept";
import { isSameJson } from "#lib/content/canonical-json";
import { initialData } from "#lib/content/create";
import { areOn, type Head } from "#lib/content/heads";
import { idsOf, linksOf } from "#lib/content/point-heads";
import type { SlugBook } from "#lib/content/slug-book";
import { lockTree } from "#lib/content/tree";
import { findProblemsOfAll } from "#lib/content/validate-many";
import { appendEntries, reviseEntries, type Unplaced } from "#lib/content/write-many";
import type { Values } from "#lib/fields/contract";
import { typeNamed } from "#lib/model/model";
import type { Caller, Context } from "#lib/operations/operation";
import { isRefusal } from "#lib/operations/refusal";
import { consultMany } from "#lib/operations/scope";
import { inTransaction } from "#lib/operations/transaction";
import { findPlacements } from "#lib/publishing/release";
import { DRAFT, LIVE } from "#lib/publishing/stages";
import type { Reporter } from "../report";
import { Statistics } from "../statistics";
import type { Identity } from "./ledger";
import type { Agenda } from "./release";

/** Something of the export, as the entry that it is to be. */
export interface Piece extends Omit<Identity, "isKnown"> {
  readonly type: string;
  /** What the report calls it. */
  readonly place: string;
  /** Without any, an entry that exists stays as it is. */
  readonly data: Values | undefined;
  readonly parent?: string | undefined;
  readonly slug?: string | undefined;
  readonly shownFrom: number;
  /** The scheduled entry that it is published with. */
  readonly goesWith?: string | undefined;
  /** A dry run has too little of it to check it. */
  readonly isUnchecked?: boolean;
}

interface Fate {
  readonly piece: Piece;
  readonly outcome: "created" | "updated" | "unchanged";
  content: Unplaced;
  readonly isDue: boolean;
}

const STAMP = { note: "Imported from WordPress." };

/** Stores the pieces of an export. An entry from an earlier import follows the export until an author changes it. */
export class Keeper {
  /** A dry run has left their records as they were. */
  readonly unscheduled = new Set<string>();
  private readonly statistics = new Statistics();

  constructor(
    private readonly caller: Caller,
    private readonly locale: string | undefined,
    private readonly slugs: SlugBook,
    private readonly agenda: Agenda,
    private readonly reporter: Reporter,
  ) {}

  /** One transaction stores the entries with the record of them. It gives the drafts, as they are or in a dry run would be. */
  async keep(pieces: readonly Piece[]): Promise<Unplaced[]> {
    const { caller, reporter, agenda } = this;
    if (pieces.length === 0) return [];
    const fates = await inTransaction({ ...caller, now: new Date() }, async (context) => {
      if (!reporter.run.isDryRun) await lockTree(context);
      const all = await this.decide(context, pieces);
      await this.claimSlugs(
        context,
        all.filter(({ outcome, content }) => outcome === "created" && content.slug),
      );
      await (reporter.run.isDryRun ? this.check(context, all) : this.store(context, all));
      return all;
    });
    for (const { piece, outcome, content, isDue } of fates) {
      const type = typeNamed(caller.model, piece.type);
      reporter.count(type, outcome);
      agenda.add(
        piece,
        linksOf(type, content.data).map(({ target }) => target),
        isDue,
        JSON.stringify(content.data).length,
      );
    }
    return fates.map(({ content }) => content);
  }

  private async decide(context: Context, pieces: readonly Piece[]): Promise<Fate[]> {
    const { db, model } = context;
    const ids = idsOf(pieces);
    const records = new Map(
      (await db.select().from(importedEntries).where(isAnyOf(importedEntries.entry, ids))).map((row) => [
        row.entry,
        row,
      ]),
    );
    const query = db.select().from(heads).where(areOn(DRAFT, ids));
    const drafts = new Map(
      (await (this.reporter.run.isDryRun ? query : query.for("update"))).map((draft) => [draft.id, draft]),
    );
    const live = await findPlacements(context, LIVE, ids);
    const isUntouched = ({ id }: Piece): boolean => records.get(id)?.revision === drafts.get(id)?.revision;
    const accepted = await consultMany(context, async (inner) => {
      const all = [];
      for (const piece of pieces)
        all.push(isUntouched(piece) ? await accept(inner, piece, drafts.get(piece.id)) : undefined);
      return all;
    });
    return pieces.flatMap((piece, index): Fate[] => {
      const { id, place, parent = null, slug = "" } = piece;
      const [type, draft, data] = [typeNamed(model, piece.type), drafts.get(id), accepted[index]];
      if (typeof data === "string") {
        this.reporter.count(type, "failed");
        this.reporter.error({ place, message: `It was left out. ${data}` });
        return [];
      }
      if (!isUntouched(piece))
        this.reporter.note({
          place,
          entry: id,
          message: `It has been ${draft ? "changed" : "deleted"} here since an earlier import, and was left so.`,
        });
      if (!draft && !data) return (this.reporter.count(type, "unchanged"), []);
      const locale = type.isLocalized ? (this.locale ?? model.locales[0]?.code ?? null) : null;
      const content = {
        id,
        type: type.key,
        parent,
        slug,
        locale,
        translationGroup: null,
        ...draft,
        data: data ?? draft?.data ?? {},
      };
      const outcome = !draft ? "created" : isSameJson(content.data, draft.data) ? "unchanged" : "updated";
      if (live.has(id) && piece.shownFrom > 0 && type.key !== ASSET && !piece.goesWith)
        this.reporter.note({
          place,
          entry: id,
          message:
            "It is published here, though it is not public in this export. An import unpublishes nothing.",
        });
      const isBehind = live.has(id) && (outcome === "updated" || live.get(id)?.hash !== draft?.hash);
      return [
        {
          piece,
          outcome,
          content,
          isDue: isUntouched(piece) && (!records.get(id)?.isReleased || this.unscheduled.has(id) || isBehind),
        },
      ];
    });
  }

  private async claimSlugs(context: Context, fates: readonly Fate[]): Promise<void> {
    for (const [index, { slug, clash }] of (
      await this.slugs.claim(
        context,
        fates.map(({ content }) => content),
      )
    ).entries()) {
      const fate = fates[index] as Fate;
      fate.content = { ...fate.content, slug };
      if (clash)
        this.reporter.note({
          place: fate.piece.place,
          entry: fate.piece.id,
          message: `${clash.replace(" Choose another.", "")} It got "${slug}".`,
        });
    }
  }

  private async check(context: Context, fates: readonly Fate[]): Promise<void> {
    const checked = fates.filter(
      ({ piece, isDue }) => isDue && !piece.isUnchecked && piece.shownFrom < Infinity,
    );
    for (const { entry, place, message } of await findProblemsOfAll(
      context,
      LIVE,
      checked.map(({ content }) => content),
      { isFinal: false },
    )) {
      this.reporter.note({
        place: checked.find(({ piece }) => piece.id === entry)?.piece.place ?? "",
        message: `It can't be published as it is. ${place}: ${message}`,
      });
    }
  }

  private async store(context: Context, fates: readonly Fate[]): Promise<void> {
    const having = (wanted: Fate["outcome"]): Unplaced[] =>
      fates.filter(({ outcome }) => outcome === wanted).map(({ content }) => content);
    const drafts = [
      ...(await appendEntries(context, having("created"), STAMP)),
      ...(await reviseEntries(context, having("updated") as Head[], STAMP)),
    ];
    if (drafts.length === 0) return;
    const pieces = new Map(fates.map(({ piece }) => [piece.id, piece]));
    const rows = drafts.map(({ id, revision }) => {
      const { source, marks } = pieces.get(id) as Piece;
      return { entry: id, source, marks, revision, isReleased: false };
    });
    await context.db
      .insert(importedEntries)
      .values(rows)
      .onConflictDoUpdate({
        target: importedEntries.entry,
        set: { revision: sql`excluded.revision_id`, marks: sql`excluded.marks` },
      });
    await this.statistics.add(context, drafts.length);
  }
}

/** The data to store, or why there is none. What the mapping does not give stays as the first import made it. */
async function accept(
  context: Context,
  { id, type: key, data }: Piece,
  draft: Head | undefined,
): Promise<Values | string | undefined> {
  const type = typeNamed(context.model, key);
  try {
    return (
      data &&
      (
        await acceptDraftData(context, type, draft ?? { id }, {
          ...(draft?.data ?? initialData(type)),
          ...data,
        })
      ).data
    );
  } catch (error) {
    if (!isRefusal(error)) throw error;
    return error.message;
  }
}
