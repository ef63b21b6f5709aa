import { seeds } from "#db/schema/content";
import type { Fields, StoredOf, Values } from "#lib/fields/contract";
import type { Component } from "#lib/model/component";
import type { Entity } from "#lib/model/entity";
import type { Layout, Sections } from "#lib/model/layout";
import type { Seed } from "#lib/model/seed";
import type { Caller } from "#lib/operations/operation";
import { isRefusal, Refusal } from "#lib/operations/refusal";
import { PAGE, WEBSITE, type Block } from "#lib/pages/page-data";
import { publish } from "#lib/publishing/publish";
import { create } from "./create";
import { newId } from "./ids";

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
  readonly layout: Layout<F, S>;
  readonly fields?: Partial<StoredOf<F>>;
  readonly sections?: { readonly [Name in keyof S]?: readonly Block[] };
}

/** Makes content for a seed. Each maker returns the new entry's id. It is all published in one release. */
export interface Seeder {
  /** An id for a name: the same one each time within this seed. */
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
  entity<F extends Fields>(
    entity: Entity<F>,
    fields: Partial<StoredOf<F>>,
    options?: EntrySeed,
  ): Promise<string>;
}

/** Runs the seeds that this database has not seen, each in a transaction of its own. */
export async function runSeeds(caller: Caller): Promise<void> {
  for (const seed of caller.model.seeds) {
    try {
      await caller.db.transaction(async (db) => {
        const claimed = await db
          .insert(seeds)
          .values({ key: seed.key, ranAt: new Date() })
          .onConflictDoNothing();
        if (claimed.rowCount === 1) await runSeed({ ...caller, db }, seed);
      });
    } catch (error) {
      if (!isRefusal(error)) throw error;
      throw new Refusal("bad-setup", `${seed.place}: seed "${seed.key}": ${error.message}`);
    }
  }
}

async function runSeed(caller: Caller, seed: Seed): Promise<void> {
  const named = new Map<string, string>();
  const toPublish: string[] = [];
  const add = async (type: string, entry: EntrySeed & { parent?: string; slug?: string }, data: Values) => {
    const { id } = await create(caller, { ...entry, type, data });
    if (!entry.draft) toPublish.push(id);
    return id;
  };
  await seed.run({
    id: (name) => named.get(name) ?? (named.set(name, newId()).get(name) as string),
    block: (component, fields = {}) => ({ id: newId(), type: component.key, fields }),
    website: ({ id, draft, layout, ...data }) => add(WEBSITE, { id, draft }, { ...data, layout: layout.key }),
    page: ({ id, draft, parent, slug, layout, ...data }) =>
      add(PAGE, { id, draft, parent, slug }, { ...data, layout: layout.key }),
    entity: (entity, fields, options = {}) => add(entity.key, options, fields),
  });
  if (toPublish.length > 0) await publish(caller, { ids: toPublish });
}
