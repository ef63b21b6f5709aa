import { z } from "zod";
import { holds } from "#lib/access/grants";
import type { EntryType } from "#lib/model/entry-type";
import type { Scope } from "#lib/operations/scope";
import { isInstance } from "#lib/publishing/stages";
import { API_PATH } from "../call";
import { type ParameterName, PARAMETERS } from "../parameters";
import { DRY_RUN } from "../present-impact";
import type { Endpoint, Method } from "../routes";
import { BODIES } from "../write";
import {
  fromZod,
  ID,
  type Json,
  listOf,
  mapOf,
  NUMBER,
  objectOf,
  orNull,
  refTo,
  Schemas,
  TEXT,
} from "./schemas";

type Endpoints = Readonly<Record<string, Partial<Record<Method, Endpoint>>>>;

const REFERENCES = { references: mapOf(refTo("Entry")) };
const PIECES = listOf(objectOf({ text: TEXT, isMatch: { type: "boolean" } }));

const SHARED = {
  Entry: objectOf({
    ...{ id: ID, type: TEXT, revision: ID, parent: orNull(ID), slug: TEXT, title: TEXT, url: orNull(TEXT) },
    ...{
      locale: orNull(TEXT),
      translationOf: orNull(ID),
      updatedAt: { ...TEXT, format: "date-time" },
      data: { type: "object" },
    },
  }),
  Problem: objectOf({
    ...{ type: TEXT, title: TEXT, status: NUMBER, detail: TEXT, code: TEXT },
    errors: listOf(objectOf({ path: TEXT, message: TEXT, entry: ID }, ["path", "message"])),
  }),
};

const json = (schema: Json, type = "application/json"): Json => ({ content: { [type]: { schema } } });
const reply = (description: string, schema?: Json): Json => ({ description, ...(schema && json(schema)) });
const body = (schema: Json, type?: string): Json => ({
  requestBody: { required: true, ...json(schema, type) },
});
const withReferences = (schema: Json): Json => ({ allOf: [schema, objectOf(REFERENCES, [])] });

/** The OpenAPI 3.1 document, for the types that the caller may read. An instance leaves out the writing half. */
export function describeApi(scope: Scope, endpoints: Endpoints): Json {
  const { model, actor, root } = scope;
  const schemas = new Schemas(model);
  const types = [...model.types.values()].filter(({ key }) => holds(actor, "read", key));
  const pathItem = (route: string, operations: Partial<Record<Method, Json>>, type?: EntryType): Json =>
    Object.fromEntries(
      Object.entries(endpoints[route] ?? {})
        .filter(([method]) => method === "GET" || !isInstance(scope))
        .map(([method, endpoint]) => [
          method.toLowerCase(),
          describeOperation(endpoint, operations[method as Method] ?? {}, type),
        ]),
    );
  const paths = [
    ...types.flatMap((type) => {
      const { many, one } = operationsOn(type, schemas);
      const parameters = [{ name: "id", in: "path", required: true, schema: ID }];
      return [
        [`/entries/${type.key}`, pathItem("entries/*", many, type)],
        [`/entries/${type.key}/{id}`, { parameters, ...pathItem("entries/*/*", one, type) }],
      ] as const;
    }),
    ...Object.entries(otherOperations(schemas)).map(
      ([route, operations]) => [`/${route}`, pathItem(route, operations)] as const,
    ),
  ];
  return {
    openapi: "3.1.0",
    info: { title: "Footlight", version: "1" },
    servers: [{ url: root.origin + root.basePath + API_PATH }],
    paths: Object.fromEntries(paths.filter(([, item]) => Object.keys(item).length > 0)),
    components: {
      schemas: { ...SHARED, ...schemas.all },
      responses: {
        Problem: { description: "A refusal.", ...json(refTo("Problem"), "application/problem+json") },
      },
      securitySchemes: { token: { type: "http", scheme: "bearer" } },
    },
  };
}

function describeOperation({ permission, parameters }: Endpoint, own: Json, type?: EntryType): Json {
  const isRead = permission === "public";
  return {
    ...own,
    tags: type && [type.pluralLabel],
    security: [{ token: [] }, ...(isRead ? [{}] : [])],
    parameters: parameters.map((name) => describeParameter(name, own.operationId === "getPage", type)),
    responses: {
      ...(own.responses as Json),
      ...(isRead && { 304: reply("The ETag in If-None-Match still holds.") }),
      default: { $ref: "#/components/responses/Problem" },
    },
  };
}

function describeParameter(name: ParameterName, needsUrl: boolean, type?: EntryType): Json {
  if (name !== "where") {
    const { description, ...schema } = fromZod(PARAMETERS[name], "", "output");
    return { name, in: "query", description, schema, required: name === "url" && needsUrl };
  }
  const names = [
    "id",
    "slug",
    "title",
    "parent",
    "updatedAt",
    ...Object.keys(type?.fields ?? {}).filter((key) => type?.fields[key]?.type.column),
  ];
  return {
    ...{ name, in: "query", style: "deepObject", explode: true },
    description:
      "where[field]=value, or where[field][test]=value with not, in, gt, gte, lt, lte or contains.",
    schema: objectOf(Object.fromEntries(names.map((key) => [key, { anyOf: [TEXT, mapOf(TEXT)] }])), []),
  };
}

function operationsOn(
  type: EntryType,
  schemas: Schemas,
): Record<"many" | "one", Partial<Record<Method, Json>>> {
  const entry = schemas.entry(type);
  const named = (verb: string, summary: string): Json => ({ operationId: `${verb}_${type.key}`, summary });
  const writing = (schema: z.ZodType): Json =>
    body({ allOf: [fromZod(schema), objectOf({ data: schemas.data(type) })] });
  const list = withReferences(objectOf({ items: listOf(entry), total: NUMBER, next: orNull(TEXT) }));
  return {
    many: {
      GET: { ...named("list", "List entries"), responses: { 200: reply("Some entries, in order.", list) } },
      POST: {
        ...named("create", "Make a draft"),
        ...writing(BODIES.create),
        responses: { 201: reply("The draft.", entry) },
      },
    },
    one: {
      GET: {
        ...named("get", "Get an entry"),
        responses: { 200: reply("The entry.", withReferences(entry)) },
      },
      PUT: {
        ...named("replace", "Replace a draft"),
        ...writing(BODIES.replace),
        responses: { 200: reply("The draft.", entry) },
      },
      DELETE: {
        ...named("delete", "Unpublish an entry, and put it in the trash"),
        responses: { 204: reply("It is deleted.") },
      },
    },
  };
}

function otherOperations(schemas: Schemas): Record<string, Partial<Record<Method, Json>>> {
  const page = objectOf({
    ...{
      page: refTo("Entry"),
      entry: orNull(refTo("Entry")),
      layout: TEXT,
      language: TEXT,
      sections: schemas.sections(),
    },
    breadcrumbs: listOf(objectOf({ id: ID, title: TEXT, url: TEXT })),
  });
  const redirect = objectOf({ redirect: objectOf({ status: NUMBER, location: TEXT }) });
  const found = objectOf({
    id: ID,
    type: TEXT,
    title: TEXT,
    url: orNull(TEXT),
    language: TEXT,
    titlePieces: PIECES,
    excerpt: PIECES,
  });
  const upload = objectOf(
    {
      file: { ...TEXT, contentMediaType: "application/octet-stream" },
      title: TEXT,
      alt: TEXT,
      entry: { ...TEXT, format: "uuid" },
    },
    ["file"],
  );
  return {
    page: {
      GET: {
        operationId: "getPage",
        summary: "Get the page at an address",
        responses: {
          200: reply("The page, or where it has gone.", { anyOf: [withReferences(page), redirect] }),
        },
      },
    },
    search: {
      GET: {
        operationId: "search",
        summary: "Search a website",
        responses: { 200: reply("The best first.", objectOf({ items: listOf(found), total: NUMBER })) },
      },
    },
    releases: {
      POST: {
        ...{
          operationId: "release",
          summary: "Publish and unpublish, whole or not at all",
          ...body(fromZod(BODIES.release)),
        },
        responses: {
          200: reply(
            "It is made, and the number is null if nothing changed. A dry run adds what it would do.",
            objectOf(
              {
                number: orNull(NUMBER),
                published: NUMBER,
                unpublished: NUMBER,
                ...(fromZod(DRY_RUN, "", "output").properties as object),
              },
              ["number", "published", "unpublished"],
            ),
          ),
          202: reply("It is scheduled.", objectOf({ id: ID, at: TEXT })),
        },
      },
    },
    assets: {
      POST: {
        operationId: "upload",
        summary: "Add a file to the library",
        ...body(upload, "multipart/form-data"),
        responses: { 201: reply("The asset's draft.", refTo("Entry")) },
      },
    },
  };
}
