// Stores the administrator and the pages of a JSON file through the Local API, so that every hook runs.
import { readFile } from "node:fs/promises";
import config from "@payload-config";
import { getPayload } from "payload";
import type { Page } from "./payload-types";

interface Seed {
  administrator: { email: string; password: string };
  pages: Page[];
}

const { administrator, pages } = JSON.parse(await readFile("seed.json", "utf8")) as Seed;
const payload = await getPayload({ config });
await payload.create({ collection: "users", data: administrator });
for (const page of pages) {
  const data = { ...page, _status: "published" as const };
  await payload.create({ collection: "pages", data, depth: 0, context: { isSeeding: true } });
}
