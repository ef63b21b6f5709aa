import { stat } from "node:fs/promises";
import { join } from "node:path";
import { and, eq, isNull } from "drizzle-orm";
import { heads } from "#db/schema/content";
import { type Head, inTreeOrder, lineageOf } from "#lib/content/heads";
import { SlugBook } from "#lib/content/slug-book";
import { typeNamed } from "#lib/model/model";
import { authorize } from "#lib/operations/actor";
import { type Caller, parseInput } from "#lib/operations/operation";
import { Refusal, refuseInput } from "#lib/operations/refusal";
import { localeOf } from "#lib/pages/addresses";
import { WEBSITE } from "#lib/pages/page-data";
import { DRAFT, refuseOnInstance } from "#lib/publishing/stages";
import { type Report, Reporter, type Run } from "../report";
import { bringItems, identifyItems } from "./bring-items";
import { bringMenus } from "./bring-menus";
import { Redirects } from "./bring-redirects";
import { bringTerms } from "./bring-terms";
import { Keeper } from "./keeper";
import { Links } from "./links";
import { type WordPressOptions, wordPressMappingOf } from "./mapping";
import { bringMedia } from "./media/bring-media";
import { downloadSource, type FileSource, folderSource } from "./media/fetch-file";
import type { Migration } from "./migration";
import { type ExportOptions, exportOptions } from "./options";
import { Agenda } from "./release";
import { withdrawSchedules } from "./schedules";
import { Survey } from "./survey";
import { Spool } from "./wxr/spool";

export interface WordPressRun extends Run {
  readonly options?: Partial<ExportOptions> | undefined;
  /** A copy of wp-content/uploads, in place of downloads. It is a path on the server, so only a command can give it. */
  readonly uploads?: string | undefined;
}

/** Brings in a WordPress export, batch by batch. Run again, it goes on where it stopped, and makes nothing twice. */
export async function importWordPress(caller: Caller, run: WordPressRun): Promise<Report> {
  refuseOnInstance(caller, "import");
  authorize(caller.actor, "administer");
  const [options, mapping, reporter] = [
    parseInput(exportOptions, run.options ?? {}),
    mappingOf(caller),
    new Reporter(run),
  ];
  const [lineage, source] = [
    await findParent(caller, options.parent),
    options.media ? await sourceFor(caller, run.uploads) : undefined,
  ];
  await caller.media.inScratch(async (scratch) => {
    const survey = new Survey(new Spool(join(scratch, "items")));
    try {
      await survey.read(mapping, reporter);
      survey.media.settle();
      const [agenda, slugs] = [new Agenda(), new Set<string>()];
      const keeper = new Keeper(
        caller,
        localeOf(caller.model, lineage),
        new SlugBook(slugs),
        agenda,
        reporter,
      );
      const migration: Migration = {
        caller,
        mapping,
        lineage,
        survey,
        keeper,
        reporter,
        links: new Links(survey, lineage[0]?.id ?? ""),
        slugs,
        terms: new Map(),
      };
      const redirects = new Redirects(migration);
      await identifyItems(migration);
      for (const id of await withdrawSchedules(migration, options.publish)) keeper.unscheduled.add(id);
      await bringMedia(migration, source);
      await bringTerms(migration);
      await bringItems(migration, redirects);
      await bringMenus(migration);
      await redirects.addForFiles(agenda);
      if (options.publish) await agenda.carryOut(caller, reporter);
    } finally {
      survey.spool.close();
    }
  });
  return reporter.finish();
}

function mappingOf({ model }: Caller): WordPressOptions {
  const mapping = wordPressMappingOf(model);
  if (!mapping)
    throw new Refusal(
      "bad-setup",
      "The site does not say what a WordPress export becomes. List a defineWordPressImport() among its modules.",
    );
  for (const target of [
    ...Object.values({ ...mapping.types }),
    ...Object.values({ ...mapping.taxonomies }),
    mapping.menu,
  ]) {
    const type = target && typeNamed(model, target.entity.key);
    if (type?.parents.length || type?.entity?.singleton)
      throw new Refusal(
        "bad-setup",
        `A WordPress export can't be mapped to "${type.key}", which is a singleton or in a child list.`,
      );
  }
  return mapping;
}

async function findParent({ db }: Caller, id: string | null | undefined): Promise<Head[]> {
  const [first] = await db
    .select()
    .from(heads)
    .where(and(eq(heads.stage, DRAFT), eq(heads.type, WEBSITE), isNull(heads.translationGroup)))
    .orderBy(...inTreeOrder)
    .limit(1);
  if (!first) throw new Refusal("not-found", "There is no website for the export's pages. Make one first.");
  const lineage = await lineageOf(db, DRAFT, id ?? first.id);
  return lineage[0]?.type === WEBSITE
    ? lineage
    : refuseInput("parent", "The page that was chosen as the parent does not exist.");
}

async function sourceFor({ allowedRanges }: Caller, uploads: string | undefined): Promise<FileSource> {
  if (uploads === undefined) return downloadSource(allowedRanges);
  if (!(await stat(uploads).catch(() => undefined))?.isDirectory())
    throw new Refusal("not-found", `There is no folder ${uploads}.`);
  return folderSource(uploads);
}
