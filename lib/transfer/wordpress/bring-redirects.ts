import { inBatches } from "#db/database";
import type { Head } from "#lib/content/heads";
import type { Unplaced } from "#lib/content/write-many";
import { spellPath } from "#lib/fields/path/index";
import { system } from "#lib/operations/actor";
import type { Scope } from "#lib/operations/scope";
import { addressesAlong, siteOf } from "#lib/pages/addresses";
import { PAGE } from "#lib/pages/page-data";
import { findTargets } from "#lib/pages/targets";
import { DRAFT } from "#lib/publishing/stages";
import { findRedirects, hasRedirects, REDIRECT, isRedirectable } from "#lib/redirects/follow";
import { identify } from "./ledger";
import type { Migration } from "./migration";
import type { Agenda } from "./release";
import type { Known } from "./survey";
import type { WxrItem } from "./wxr/read";
import { urlIn } from "./wxr/values";

interface Wanted {
  readonly from: string;
  readonly entry: string;
  readonly shownFrom: number;
}

const MAX_PATH_LENGTH = 500;

/** Leads the old site's addresses to what they have become. Each is published when its entry is. */
export class Redirects {
  private readonly scope: Scope;
  /** By page, its path here. */
  private readonly paths = new Map<string | null, string>();
  private readonly taken = new Set<string>();

  constructor(private readonly migration: Migration) {
    const { caller, lineage, reporter } = migration;
    this.scope = {
      ...caller,
      actor: system,
      stage: DRAFT,
      website: lineage[0]?.id,
      root: { ...caller.root, basePath: "" },
    };
    for (const { id, slugs } of addressesAlong(lineage))
      this.paths.set(id, slugs.map((slug) => `/${slug}`).join(""));
    if (!hasRedirects(caller.model))
      reporter.note({
        place: "Redirects",
        message: "The site does not list the module `redirects`, so old addresses lead nowhere.",
      });
  }

  async addForItems(
    items: readonly { known: Known; item: WxrItem }[],
    drafts: readonly Unplaced[],
  ): Promise<void> {
    const { survey, links } = this.migration;
    const findTarget = await findTargets(
      this.scope,
      [],
      drafts.filter(({ type }) => type !== PAGE) as Head[],
    );
    for (const { id, parent, slug } of drafts.filter(({ type }) => type === PAGE))
      this.paths.set(id, `${this.paths.get(parent)}/${slug}`);
    const wanted = items.flatMap(({ known, item }) => {
      const { id, entry, shownFrom, type } = known;
      const [own, permalink] = [this.paths.get(entry) ?? findTarget(entry)?.url, links.ownUrl(item.link)];
      const earlier = item.meta.flatMap(([key, slug]) =>
        key === "_wp_old_slug" && slug && item.slug && permalink
          ? (urlIn(permalink.href.replace(/[^/]+(?=\/?$)/, () => slug)) ?? [])
          : [],
      );
      const short =
        survey.byId.get(id) === known
          ? [new URL(`?${type === PAGE ? "page_id" : "p"}=${id}`, survey.base)]
          : [];
      const urls = [permalink ?? [], short, earlier]
        .flat()
        .filter((url) => (links.itemAt(url) ?? known) === known);
      const here = own && spellPath(new URL(own, survey.base));
      return here
        ? urls
            .flatMap((url) => this.spellingsOf(url))
            .filter((from) => from !== here)
            .map((from) => ({ from, entry, shownFrom }))
        : [];
    });
    await this.add(wanted);
  }

  /** This comes last, when it is known what shows each file. */
  async addForFiles(agenda: Agenda): Promise<void> {
    const { media, byId, hiddenIds, spool } = this.migration.survey;
    const wanted = media.files.flatMap(({ asset: entry, attachment, url }) => {
      if (!entry) return [];
      const shownFrom =
        agenda.settleAsset(
          entry,
          attachment
            ? Math.max(
                attachment.shownFrom,
                byId.get(attachment.parent)?.shownFrom ?? (hiddenIds.has(attachment.parent) ? Infinity : 0),
              )
            : Infinity,
        ) === 0
          ? 0
          : Infinity;
      const urls = attachment ? [new URL(url), urlIn(spool.read(attachment).link) ?? []].flat() : [];
      return urls.flatMap((one) => this.spellingsOf(one)).map((from) => ({ from, entry, shownFrom }));
    });
    for (const batch of inBatches(wanted)) await this.add(batch);
  }

  /** A site in a folder may move to the top of its host, so each address counts with and without that folder. */
  private spellingsOf(url: URL): string[] {
    const { survey, caller } = this.migration;
    const path = spellPath(url);
    const below = (folder: string): string =>
      folder && `${path}/`.replace("?", "/").startsWith(`${folder}/`)
        ? path.slice(folder.length).replace(/^\/?/, "/")
        : path;
    const spellings = [below(caller.root.basePath), below(spellPath(survey.base).replace(/\/$/, ""))];
    return spellings.filter((one) => one !== "/" && isRedirectable(one) && one.length <= MAX_PATH_LENGTH);
  }

  private async add(all: readonly Wanted[]): Promise<void> {
    const {
      caller,
      lineage: [website],
      survey,
      keeper,
      reporter,
    } = this.migration;
    const wanted = all.filter(({ from }) => !this.taken.has(from) && this.taken.add(structuredClone(from)));
    if (!hasRedirects(caller.model) || wanted.length === 0) return;
    // A website with a prefix does not have the old addresses below it.
    const on = website && !siteOf(website.data).prefix ? website.id : null;
    const identities = await identify(
      caller,
      wanted.map(({ from }) => ({ source: survey.sourceOf(`redirect:${on}:${from}`), names: [] })),
    );
    const existing = (
      await findRedirects(
        this.scope,
        wanted.map(({ from }) => from),
      )
    ).filter(({ data }) => [on, null].includes((data.website as string | undefined) ?? null));
    const holders = new Map(existing.map((head) => [head.data.from, head]));
    const pieces = identities.flatMap((identity, index) => {
      const { from, entry, shownFrom } = wanted[index] as Wanted;
      const [place, holder] = [`Redirect from ${from}`, holders.get(from)];
      const to = holder?.data.to as { entry?: string } | null | undefined;
      if (!holder || (holder.id === identity.id && to?.entry === entry))
        return {
          ...identity,
          type: REDIRECT,
          place,
          shownFrom,
          goesWith: entry,
          data: { from, to: { entry }, website: on },
        };
      reporter.note({
        place,
        entry: holder.id,
        message: "The site has a redirect from this address already, which stays.",
      });
      return [];
    });
    for (const batch of inBatches(pieces)) await keeper.keep(batch);
  }
}
