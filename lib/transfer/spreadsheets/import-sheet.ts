import { setImmediate } from "node:timers/promises";
import { TransactionRollbackError } from "drizzle-orm";
import { inBatches } from "#db/database";
import { heads } from "#db/schema/content";
import { permit, permitBelow, permitType } from "#lib/access/permit";
import { findTreeProblem } from "#lib/content/cycles";
import { areOn } from "#lib/content/heads";
import { idsOf } from "#lib/content/point-heads";
import { contentHash, type Content } from "#lib/content/revisions";
import { SlugBook } from "#lib/content/slug-book";
import { lockTree } from "#lib/content/tree";
import { findProblemsOfAll } from "#lib/content/validate-many";
import { appendEntries, reviseEntries, type Unplaced } from "#lib/content/write-many";
import { isOwned } from "#lib/model/entry-type";
import { authorize } from "#lib/operations/actor";
import { codeOf } from "#lib/operations/errors";
import { type Caller, type Context, parseInput } from "#lib/operations/operation";
import { isRefusal, type Problem, refuseInput } from "#lib/operations/refusal";
import { inTransaction } from "#lib/operations/transaction";
import { publish } from "#lib/publishing/publish";
import { DRAFT, LIVE, refuseOnInstance } from "#lib/publishing/stages";
import { type Report, Reporter, type Run } from "../report";
import { Statistics } from "../statistics";
import { entityNamed, targetsOf } from "./columns";
import type { Row } from "./formats/rows";
import { type Mapping, mappingOf } from "./mapping";
import { Matcher } from "./match-rows";
import { openSheet, type Sheet } from "./open-sheet";
import { type SheetOptions, sheetOptions } from "./options";
import { type Outline, outlineOf } from "./outline";
import { type Fault, namesIn, type Outcome, readRow } from "./read-row";

const BATCH = { rows: 500, characters: 4_000_000 };
/** A release is held in memory. All of an import's commit together. */
const RELEASE_SIZE = 10_000;
/** With this many, the rest of the file is not looked at. */
const MAX_ERRORS = 1000;

/** What PostgreSQL answers after a failed statement. */
const ABORTED = "25P02";

export interface SheetRun extends Run {
  readonly type: string;
  readonly options?: Partial<SheetOptions> | undefined;
  onOutline?(outline: Outline): unknown;
}

/** Makes and updates the entries of one entity from a CSV file or a workbook: all of them or, with any error, none. */
export async function importSheet(caller: Caller, run: SheetRun): Promise<Report> {
  const [type, options] = [entityNamed(caller.model, run.type), parseInput(sheetOptions, run.options ?? {})];
  refuseOnInstance(caller, "import");
  authorize(caller.actor, ["create", "edit"], type.key);
  if (options.publish) permitType(caller, "publish", type.key);
  if (options.publish && isOwned(type))
    refuseInput("publish", `${type.pluralLabel} are published with the entries that hold them.`);
  const [targets, reporter] = [targetsOf(caller.model, type), new Reporter(run)];
  await reporter.progress("Reading the file", 0, 1);
  const sheet = await openSheet(run.path, targets, options);
  try {
    const outline = await outlineOf(sheet, targets, options);
    await run.onOutline?.(outline);
    for (const message of sheet.notes) reporter.note({ place: "The file", message });
    // A dry run does all the same work, so that its report is exact.
    await inTransaction({ ...caller, now: new Date() }, async (context) => {
      await lockTree(context);
      const mapping = await mappingOf(context, { type, targets }, outline, options, reporter);
      if (reporter.errors.length === 0)
        await new SheetImport(context, mapping, sheet, outline.total, reporter).run(options);
      if (run.isDryRun || reporter.errors.length > 0) throw new TransactionRollbackError();
    });
  } catch (error) {
    const isAftermath = reporter.errors.length > 0 && codeOf((error as Error).cause) === ABORTED;
    if (!(error instanceof TransactionRollbackError) && !isAftermath) throw error;
  } finally {
    sheet.close();
  }
  const report = reporter.finish();
  return report.errors.length > 0 ? { ...report, counts: [] } : report;
}

class SheetImport {
  private readonly matcher: Matcher;
  private readonly slugs = new SlugBook();
  private readonly statistics = new Statistics();
  private readonly written: string[] = [];
  /** The cells that have an error, which a rule would find empty. */
  private readonly faulted = new Set<string>();

  constructor(
    private readonly context: Context,
    private readonly mapping: Mapping,
    private readonly sheet: Sheet,
    private readonly total: number,
    private readonly reporter: Reporter,
  ) {
    this.matcher = new Matcher(context, mapping);
  }

  async run(options: SheetOptions): Promise<void> {
    this.reporter.count(this.mapping.type, "created", 0);
    await this.learnNames();
    await this.write();
    if (this.reporter.errors.length >= MAX_ERRORS)
      return this.reporter.note({
        place: "The file",
        message: "It has so many errors that the rest was not looked at.",
      });

    const { context, mapping, written, reporter } = this;
    this.problems([(await findTreeProblem(context.db, DRAFT, mapping.type, written)) ?? []].flat());
    // Publishing makes the same checks, and stops at the first release that fails them.
    if (options.publish && reporter.errors.length === 0) await this.publish();
    if (!options.publish || reporter.errors.length > 0) await this.check();
  }

  private async *batches(step: string): AsyncGenerator<Row[]> {
    let [batch, length, done]: [Row[], number, number] = [[], 0, 0];
    for await (const row of this.sheet.rows()) {
      length += row.cells.reduce<number>((sum, cell) => sum + String(cell).length, 0);
      if (batch.push(row) < BATCH.rows && length < BATCH.characters) continue;
      yield batch;
      await this.reporter.progress(step, (done += batch.length), this.total);
      if (this.reporter.errors.length >= MAX_ERRORS) return;
      [batch, length] = [[], 0];
    }
    if (batch.length > 0) yield batch;
  }

  /** A row can refer to one further down. */
  private async learnNames(): Promise<void> {
    const { type, columns } = this.mapping;
    const own = columns.filter(({ target: { field } }) =>
      field.type.relation?.(field.options).types.includes(type.key),
    );
    for await (const rows of own.length > 0 ? this.batches("Reading names") : []) {
      for (const matched of (await this.matcher.match(rows)).filter(
        ({ refusal, draft }) => !refusal && !draft?.translationGroup,
      )) {
        const names = namesIn(this.mapping, matched);
        for (const { codec } of own) codec.names?.add(matched.id, names);
      }
    }
  }

  /** PostgreSQL stores one batch while the next is read. */
  private async write(): Promise<void> {
    let storing: Promise<unknown> = Promise.resolve();
    try {
      for await (const rows of this.batches("Writing rows")) {
        const { made, changed } = await this.prepare(rows);
        await storing;
        storing = inTransaction(this.context, async (inner) => {
          await appendEntries(inner, made);
          await reviseEntries(inner, changed);
          await this.statistics.add(inner, made.length);
        });
        // Its failure is met at the next `await`.
        storing.catch(() => undefined);
      }
    } finally {
      await storing;
    }
  }

  private async prepare(rows: readonly Row[]): Promise<{ made: Unplaced[]; changed: Content[] }> {
    const { context, reporter, mapping } = this;
    const matched = await this.matcher.match(rows);
    const outcomes: Outcome[] = [];
    for (const one of matched) {
      // The batch before this one is being stored, and must get to send its next statement.
      if (outcomes.length % 10 === 0) await setImmediate();
      // A handler whose statement fails is an error of its row, which undoes everything anyway.
      outcomes.push(await readRow({ ...context, isConsulting: true }, mapping, one));
    }
    for (const { row, faults } of outcomes) for (const fault of faults) this.fault(row.number, fault);
    const storable = outcomes.flatMap(({ content, ...outcome }) => (content ? { ...outcome, content } : []));
    const renamed = storable.filter(({ draft, content }) => content.slug !== (draft?.slug ?? ""));
    for (const [index, { slug, clash }] of (
      await this.slugs.claim(
        context,
        renamed.map(({ content }) => content),
      )
    ).entries()) {
      const outcome = renamed[index] as (typeof renamed)[number];
      if (clash && outcome.content.isSlugTyped)
        this.fault(outcome.row.number, { name: "slug", message: clash });
      outcome.content = { ...outcome.content, slug };
    }
    const made = storable.filter(({ draft }) => !draft).map(({ content }) => content);
    const changed = storable.flatMap(({ draft, content }) =>
      draft && contentHash({ ...draft, ...content }) !== draft.hash ? { ...draft, ...content } : [],
    );
    if (made.length > 0) permitType(context, "create", mapping.type.key);
    for (const parent of new Set(made.map((one) => one.parent))) await permitBelow(context, parent);
    await permit(context, "edit", idsOf(changed));
    this.written.push(...idsOf([...made, ...changed]));

    reporter.count(mapping.type, "created", made.length);
    reporter.count(mapping.type, "updated", changed.length);
    reporter.count(mapping.type, "unchanged", rows.length - made.length - changed.length);
    return { made, changed };
  }

  /** This comes after all is written, since rows refer to each other and may swap a unique value. */
  private async check(): Promise<void> {
    const { context, written, reporter } = this;
    let done = 0;
    for (const ids of inBatches(written)) {
      const drafts = await context.db
        .select({ id: heads.id, type: heads.type, data: heads.data })
        .from(heads)
        .where(areOn(DRAFT, ids));
      this.problems(await findProblemsOfAll(context, LIVE, drafts));
      await reporter.progress("Checking rows", (done += ids.length), written.length);
      if (reporter.errors.length >= MAX_ERRORS) return;
    }
  }

  private async publish(): Promise<void> {
    const { context, reporter } = this;
    const ids = [...this.matcher.rows.keys()];
    try {
      for (let start = 0; start < ids.length; start += RELEASE_SIZE) {
        await reporter.progress("Publishing", start, ids.length);
        reporter.count(
          this.mapping.type,
          "published",
          (await publish(context, { ids: ids.slice(start, start + RELEASE_SIZE) })).published,
        );
      }
    } catch (error) {
      if (!isRefusal(error) || error.problems.length === 0) throw error;
      this.problems(error.problems);
    }
  }

  private problems(problems: readonly Problem[]): void {
    for (const { entry = "", path, place, message } of problems) {
      this.fault(this.matcher.rows.get(entry) ?? 0, {
        name: path[0]?.toString(),
        message: path.length > 1 ? `${place}: ${message}` : message,
      });
    }
  }

  private fault(row: number, { name, message, option }: Fault): void {
    const { columns, targets } = this.mapping;
    const [mapped, target] = [
      columns.find(({ target }) => target.name === name),
      targets.find((one) => one.name === name),
    ];
    const column = mapped?.name ?? target?.label;
    if (this.faulted.has(`${row}:${name}`)) return;
    this.faulted.add(`${row}:${name}`);
    const advice =
      target && !mapped && !target.field.options.computed ? " The file has no column for it." : "";
    const isDoubled =
      target?.field.options.unique && !this.mapping.key && message.startsWith("This is already used");
    this.reporter.error({
      place: `Row ${row}${column ? `, ${column}` : ""}`,
      row,
      column,
      message: message + advice,
      option: isDoubled ? "match" : option,
    });
  }
}
