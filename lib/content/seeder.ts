import { seeds } from "#db/schema/content";
import type { Input } from "#lib/data/write";
import type { Fields, StoredOf, Values } from "#lib/fields/contract";
import type { Component } from "#lib/model/component";
import type { Entity } from "#lib/model/entity";
import type { Layout, Sections } from "#lib/model/layout";
import type { Seed } from "#lib/model/seed";
import type { Caller } from "#lib/operations/operation";
import { isRefusal, Refusal } from "#lib/operations/refusal";
import { inScope } from "#lib/operations/scope";
import { inTransaction } from "#lib/operations/transaction";
import { PAGE, WEBSITE, type Block } from "#lib/pages/page-data";
import { publish } from "#lib/publishing/publish";
import { DRAFT } from "#lib/publishing/stages";
import { create } from "./create";
import { idNamed } from "./hash";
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
    if (!entry.draft) toPublish.push(id);
    return id;
  };
  await seed.run({
    id: (name) => idNamed(`seed:${name}`),
    block: (component, fields = {}) => ({ id: newId(), type: component.key, fields }),
    website: ({ id, draft, layout, ...data }) => add(WEBSITE, { id, draft }, { ...data, layout: layout.key }),
    page: ({ id, draft, parent, slug, layout, ...data }) =>
      add(PAGE, { id, draft, parent, slug }, { ...data, layout: layout.key }),
    entity: (entity, fields, options = {}) => add(entity.key, options, fields),
  });
  if (toPublish.length > 0) await publish(caller, { ids: toPublish });
}
