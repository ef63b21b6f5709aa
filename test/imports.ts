import { randomUUID } from "node:crypto";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { buildModel } from "#lib/model/model";
import { system } from "#lib/operations/actor";
import site from "../site";
import { test as base } from "./database-test";
import { deskFor } from "./desk";

const model = buildModel(site);

/** A test with the example site's declarations, and none of its content. */
export const test = base.extend({
  site: ({ author }, provide) => provide(deskFor({ ...author, model, actor: system })),
  /** Writes a file, and gives its path. */
  file: ({ dataDir }, provide) =>
    provide(async (content) => {
      const path = join(dataDir, randomUUID());
      await writeFile(path, content);
      return path;
    }),
  /** The heads of a type, in the order in which they were made. */
  all: ({ pool }, provide) =>
    provide(async (type, stage = "draft") => {
      const query =
        "select entry_id as id, parent_id as parent, * from footlight.heads where stage = $1 and type = $2 order by sort_key";
      return (await pool.query(query, [stage, type])).rows;
    }),
});

export const linesOf = (lines) => lines.map(({ place, message }) => `${place}: ${message}`);

/** By type, the counts that are not zero. */
export const countsOf = ({ counts }) =>
  Object.fromEntries(
    counts.map(({ type, label, ...own }) => [
      type,
      Object.fromEntries(Object.entries(own).filter(([, count]) => count)),
    ]),
  );
