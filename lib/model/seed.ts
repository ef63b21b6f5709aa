import type { Seeder } from "#lib/content/seeder";
import { placeOfCall, type Declaration } from "./place";

/** What `defineSeed` returns. */
export interface Seed extends Declaration {
  run(seeder: Seeder): Promise<void>;
}

/** Declares content to make at start-up, whole or not at all. Each key runs once on a database. */
export function defineSeed(key: string, run: Seed["run"]): Seed {
  return { key, place: placeOfCall(defineSeed), run };
}
