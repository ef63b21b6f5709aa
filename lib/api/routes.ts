import type { Permission } from "#lib/operations/actor";
import type { Call, Result } from "./call";
import { describeApi } from "./openapi/document";
import { getPage, searchSite } from "./pages";
import type { ParameterName } from "./parameters";
import { getEntry, listEntries } from "./read";
import { deleteEntry, postAsset, postEntry, postRelease, putEntry } from "./write";

export type Method = "GET" | "POST" | "PUT" | "DELETE";

export interface Endpoint {
  /** A read is public as far as the types and the stage allow. Of several, one is enough. */
  readonly permission: Permission | readonly Permission[];
  readonly parameters: readonly ParameterName[];
  answer(call: Call): Promise<Result>;
}

const reading = (answer: Endpoint["answer"], ...parameters: ParameterName[]): Endpoint => ({
  permission: "public",
  answer,
  parameters,
});

/** The routes below /api/v1. A `*` stands for one segment. */
export const ENDPOINTS = {
  "entries/*": {
    GET: reading(listEntries, "stage", "limit", "cursor", "where", "order", "q", "locale", "fields", "depth"),
    POST: { permission: "create", answer: postEntry, parameters: ["unfinished"] },
  },
  "entries/*/*": {
    GET: reading(getEntry, "stage", "fields", "depth"),
    PUT: { permission: ["edit", "create"], answer: putEntry, parameters: ["unfinished"] },
    DELETE: { permission: "delete", answer: deleteEntry, parameters: [] },
  },
  releases: { POST: { permission: "publish", answer: postRelease, parameters: ["dryRun"] } },
  assets: { POST: { permission: "create", answer: postAsset, parameters: [] } },
  page: { GET: reading(getPage, "url", "stage", "depth") },
  search: { GET: reading(searchSite, "q", "url", "limit", "offset") },
  "openapi.json": {
    GET: reading(async ({ scope }): Promise<Result> => ({ body: describeApi(scope, ENDPOINTS) })),
  },
} satisfies Record<string, Partial<Record<Method, Endpoint>>>;
