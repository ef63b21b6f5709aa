import { dirname, resolve } from "node:path";
import { seeds } from "#db/schema/content";
import { saveRole } from "#lib/access/edit-roles";
import type { Grant } from "#lib/access/grants";
import { findRoles } from "#lib/access/roles";
import { type AssetDetails, upload } from "#lib/data/assets";
import type { Input } from "#lib/data/write";
import type { Fields, StoredOf, Values } from "#lib/fields/contract";
import type { Component } from "#lib/model/component";
import type { Entity } from "#lib/model/entity";
import type { Layout, Sections } from "#lib/model/layout";
import { fileOf } from "#lib/model/place";
import type { Seed } from "#lib/model/seed";
import type { Caller } from "#lib/operations/operation";
import { isRefusal, Refusal } from "#lib/operations/refusal";
import { inScope } from "#lib/operations/scope";
import { inTransaction } from "#lib/operations/transaction";
import { type Block, PAGE, WEBSITE } from "#lib/pages/page-data";
import { publish } from "#lib/publishing/publish";
import { DRAFT } from "#lib/publishing/stages";
import { translate } from "#lib/translations/translate";
import { create } from "./create";
import { idNamed } from "./hash";
import { newId } from "./ids";
import { update } from "./update";

interface EntrySeed {
  /** One from `seeder.id`, for an entry that is linked to before it is made. */
  readonly id?: string;
  /** Leaves the entry unpublished. */
  readonly draft?: boolean;
}

interface PageSeed<F extends Fields, S extends Sections> extends EntrySeed {
  readonly title: string;
  readonly seoTitle?: string;
  readonly description?: string;
  readonly noindex?: boolean;
  readonly layout: Layout<F, S>;
  readonly fields?: Partial<StoredOf<F>>;
  readonly sections?: { readonly [Name in keyof S]?: readonly Block[] };
}

/** Makes content for a seed. Each maker returns the new entry's id. It is all published in one release. */
export interface Seeder {
  /** An id for a name: the same one each time, in every seed. */
  id(name: string): string;
  block<F extends Fields>(component: Component<F>, fields?: Partial<StoredOf<F>>): Block;
  website<F extends Fields, S extends Sections>(
    website: PageSeed<F, S> & { readonly domains: readonly string[]; readonly language?: string },
  ): Promise<string>;
  page<F extends Fields, S extends Sections>(
    page: PageSeed<F, S> & {
      readonly parent: string;
      readonly slug?: string;
      readonly hideInNavigation?: boolean;
    },
  ): Promise<string>;
  entity<E extends Entity>(
    entity: E,
    fields: Input<NoInfer<E>>,
    options?: EntrySeed & { readonly slug?: string; readonly parent?: string; readonly pinned?: boolean },
  ): Promise<string>;
  /** Adds a file to the library, by its path from the file that declares the seed. */
  asset(path: string, details?: EntrySeed & AssetDetails): Promise<string>;
  /** Adds permissions to a role, such as "post:read-api" to "visitors:anonymous". */
  grant(role: string, grants: readonly Grant[]): Promise<void>;
  /** Translates a page or an entry. `data` takes the place of what was copied, key by key. */
  translation(
    of: string,
    locale: string,
    data: Values,
    options?: Pick<EntrySeed, "draft"> & { readonly slug?: string },
  ): Promise<string>;
}

/** Runs the seeds that this database has not seen, each in a transaction of its own. */
export async function runSeeds(caller: Caller): Promise<void> {
  for (const seed of caller.model.seeds) {
    try {
      await inTransaction(caller, async (inner) => {
        const claimed = await inner.db
          .insert(seeds)
          .values({ key: seed.key, ranAt: new Date() })
          .onConflictDoNothing();
        if (claimed.rowCount === 1) await inScope({ ...inner, stage: DRAFT }, () => runSeed(inner, seed));
      });
    } catch (error) {
      if (!isRefusal(error)) throw error;
      throw new Refusal("bad-setup", `${seed.place}: seed "${seed.key}": ${error.message}`);
    }
  }
}

async function runSeed(caller: Caller, seed: Seed): Promise<void> {
  const toPublish: string[] = [];
  const made = ({ id }: { id: string }, { draft }: EntrySeed): string => {
    if (!draft) toPublish.push(id);
    return id;
  };
  const add = async (
    type: string,
    entry: EntrySeed & { parent?: string; slug?: string; pinned?: boolean },
    data: Values,
  ) => {
    const { id } = await create(caller, {
      ...entry,
      type,
      data,
      keepDraft: true,
      position: entry.pinned ? "pinned" : "last",
    });
    return made({ id }, entry);
  };
  await seed.run({
    id: (name) => idNamed(`seed:${name}`),
    block: (component, fields = {}) => ({ id: newId(), type: component.key, fields }),
    website: ({ id, draft, layout, ...data }) => add(WEBSITE, { id, draft }, { ...data, layout: layout.key }),
    page: ({ id, draft, parent, slug, layout, ...data }) =>
      add(PAGE, { id, draft, parent, slug }, { ...data, layout: layout.key }),
    entity: (entity, fields, options = {}) => add(entity.key, options, fields),
    asset: async (path, { draft, ...details } = {}) =>
      made(await upload(resolve(dirname(fileOf(seed.place)), path), details), { draft }),
    async grant(id, grants) {
      const role = (await findRoles(caller.db)).find((one) => one.id === id);
      if (!role) throw new Refusal("not-found", `There is no role "${id}".`);
      await saveRole(caller, { ...role, grants: [...role.grants, ...grants] });
    },
    async translation(of, locale, data, options = {}) {
      const { id } = await translate(caller, { id: of, locale });
      return made(await update(caller, { id, data, slug: options.slug, keepDraft: true }), options);
    },
  });
  if (toPublish.length > 0) await publish(caller, { ids: toPublish });
}
