import { Validator } from "@seriousme/openapi-schema-validator";
import addFormats from "ajv-formats";
import Ajv from "ajv/dist/2020";
import { expect } from "vitest";
import { migrateSite } from "#db/migrate";
import { alignRoles } from "#lib/access/roles";
import { runSeeds } from "#lib/content/seeder";
import { buildModel } from "#lib/model/model";
import { system } from "#lib/operations/actor";
import site from "../../../site";
import { openApi } from "../../../test/api";
import { test } from "../../../test/database-test";

test("the example site's document passes a public validator, and its real answers fit it", async ({
  author,
  pool,
}) => {
  const caller = { ...author, model: buildModel(site) };
  await migrateSite(pool, "site/migrations");
  for (const prepare of [alignRoles, runSeeds]) await prepare({ ...caller, actor: system });
  const { call, anonymous } = await openApi(caller, ["website", "page", "post", "asset"]);
  const { body: document } = await call("openapi.json");
  expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true });
  expect(Object.keys(document.paths)).toEqual(
    expect.arrayContaining(["/entries/employee/{id}", "/releases", "/assets", "/page"]),
  );

  const ajv = addFormats(new Ajv({ strict: false })).addSchema(document, "api");
  const mismatchOf = (path, body) => {
    const $ref = `api#/paths/${path.replaceAll("/", "~1")}/get/responses/200/content/application~1json/schema`;
    return ajv.validate({ $ref }, body) ? null : ajv.errors;
  };
  for (const key of caller.model.types.keys())
    expect(
      mismatchOf(`/entries/${key}`, (await call(`entries/${key}?depth=1&stage=draft`)).body),
      key,
    ).toBeNull();
  for (const path of [
    "entries/page",
    "entries/asset",
    "page?url=/blog/casting-three-sisters",
    "search?q=stage",
  ]) {
    expect(mismatchOf(`/${path.split("?")[0]}`, (await anonymous(path)).body), path).toBeNull();
  }
  const { body: list } = await call("entries/employee?stage=draft");
  list.items[0].data.salary = "much";
  expect(mismatchOf("/entries/employee", list)).not.toBeNull();
});
