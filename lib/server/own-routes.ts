import { existsSync } from "node:fs";
import { join } from "node:path";

/** A stranger can make up paths without end. */
const REMEMBERED = 1000;

const known = new Map<string, boolean>();

/** Whether the project itself answers at a path such as "robots.txt", where it comes before Footlight. */
export function hasOwnRoute(path: string): boolean {
  const stem = path.replace(/\.\w+$/, "");
  const files = [`public/${path}`, `app/${path}`, `app/${stem}.ts`, `app/${stem}.js`];
  const isOwn =
    known.get(path) ?? files.some((file) => existsSync(join(/*turbopackIgnore: true*/ process.cwd(), file)));
  if (known.size < REMEMBERED) known.set(path, isOwn);
  return isOwn;
}
