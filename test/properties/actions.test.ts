import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect } from "vitest";
import { z } from "zod";
import { inTransaction } from "#lib/operations/transaction";
import { addAuthor } from "../desk";
import { ben } from "../authors";
import { forAll, ODD_TEXTS, outcomeOf, toJson, oddValue } from "./mutate";
import { test } from "./site";

const FOLDER = "components/admin/actions";

/** By name, the operation of each server action. */
async function findOperations() {
  const found = {};
  for (const file of readdirSync(FOLDER)) {
    const source = readFileSync(`${FOLDER}/${file}`, "utf8");
    for (const [, name] of source.matchAll(/actionFor\((\w+)\)/g)) {
      const [, module] = source.match(new RegExp(`import \\{[^}]*\\b${name}\\b[^}]*\\} from "#(.*)"`));
      found[name] = (await import(/* @vite-ignore */ `${process.cwd()}/${module}.ts`))[name];
    }
  }
  return found;
}

/** Values of a JSON Schema's shape. Texts are mostly those that mean something under their key, and otherwise odd. */
function valuesOf(schema, known, key = "") {
  const { anyOf = schema.oneOf, properties, required = [], minimum = -1, maximum = 2 ** 53 - 1 } = schema;
  const mostly = (usual, odd) =>
    fc.oneof({ weight: 4, arbitrary: fc.constantFrom(...usual) }, fc.constantFrom(...odd));
  if (anyOf) return fc.oneof(...anyOf.map((one) => valuesOf(one, known, key)));
  if (schema.enum || "const" in schema) return fc.constantFrom(...(schema.enum ?? [schema.const]));
  if (schema.format === "uuid") return fc.constantFrom(...known.ids);
  if (properties) {
    const fields = Object.entries(properties).map(([name, inner]) => [name, valuesOf(inner, known, name)]);
    return fc.record(Object.fromEntries(fields), { requiredKeys: required, noNullPrototype: true });
  }
  switch (schema.type) {
    case "string":
      return known[key] ? mostly(known[key], ODD_TEXTS) : fc.constantFrom("Some words", "\0", ...ODD_TEXTS);
    case "integer":
      return fc.constantFrom(minimum, 1, maximum, Math.min(2 ** 31, maximum));
    case "boolean":
      return fc.boolean();
    case "null":
      return fc.constant(null);
    case "array":
      return fc.array(valuesOf(schema.items ?? {}, known, key), { minLength: schema.minItems, maxLength: 2 });
    case "object": {
      const names = schema.propertyNames?.format
        ? fc.constantFrom(...known.ids)
        : mostly(known.field, ODD_TEXTS);
      return fc.dictionary(names, valuesOf(schema.additionalProperties ?? {}, known), {
        maxKeys: 2,
        noNullPrototype: true,
      });
    }
    default:
      return key === "at" ? fc.date() : oddValue.map((value) => JSON.parse(toJson(value)));
  }
}

/** So that each input finds the same content. */
function rolledBack(caller, work) {
  const done = new Error("Done.");
  return inTransaction({ ...caller, now: new Date() }, (inner) =>
    work(inner).then(() => Promise.reject(done)),
  ).catch((error) => error === done || Promise.reject(error));
}

test("the operation of each server action takes or refuses any input of its shape", async ({
  filled,
  pool,
}) => {
  const { desk, body, ...entries } = filled;
  await addAuthor(pool, ben);
  const { model } = desk.caller;
  const known = {
    ids: [...Object.values(entries), ben.id],
    ...{
      area: [...model.areas.keys()],
      type: [...model.types.keys()],
      stage: ["live"],
      locale: ["en", "de"],
    },
    ...{
      app: [...model.apps.keys()],
      view: [...model.apps.values()].flatMap(({ views }) => views.map(({ key }) => key)),
    },
    ...{ field: ["title", "body", "manager", "sections", "sort", "page", "q"], email: ["new@example.org"] },
    ...{
      address: [...model.fieldSets].flatMap(([set, { fields }]) =>
        Object.keys(fields).map((name) => `${set}/${name}`),
      ),
      timeZone: ["UTC"],
      roles: ["admin:writer"],
      id: ["admin:writer"],
    },
  };
  const operations = Object.entries(await findOperations());
  expect(operations.length).toBeGreaterThan(80);
  const taken = new Set();
  for (const [name, operation] of operations) {
    const schema = z.toJSONSchema(operation.input, { io: "input", unrepresentable: "any" });
    await forAll(fc.tuple(fc.constant(name), valuesOf(schema, known)), 3, async ([, given]) => {
      const draft = given.baseRevision && (await desk.based(given.id).catch(() => undefined));
      const outcome = await outcomeOf(
        rolledBack(desk.caller, (caller) => operation(caller, { ...given, ...draft })),
      );
      if (outcome === "taken") taken.add(name);
    });
  }
  expect(taken.size).toBeGreaterThan(operations.length / 3);
});
