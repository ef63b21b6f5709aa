import { z } from "zod";
import { collectionType } from "#lib/fields/collection/index";
import type { Field, Fields } from "#lib/fields/contract";
import type { FieldSet } from "#lib/fields/field-set";
import { nestedType } from "#lib/fields/nested/index";
import { labelOf, mapFields } from "#lib/fields/values";
import { detailLayoutsOf } from "#lib/model/detail-layout";
import type { EntryType } from "#lib/model/entry-type";
import type { Model } from "#lib/model/model";
import { storedFields } from "../present";

/** A JSON Schema, or any other part of an OpenAPI document. */
export type Json = Readonly<Record<string, unknown>>;

export const refTo = (name: string): Json => ({ $ref: `#/components/schemas/${name}` });
export const listOf = (items: Json): Json => ({ type: "array", items });
export const mapOf = (values: Json): Json => ({ type: "object", additionalProperties: values });
export const objectOf = (properties: Json, required = Object.keys(properties)): Json => ({
  type: "object",
  properties,
  required,
});

export const TEXT = { type: "string" };
export const NUMBER = { type: "integer" };
export const ID = { type: "string", format: "uuid" };
export const orNull = (schema: Json): Json => ({ anyOf: [schema, { type: "null" }] });

/** References within it lead below the component of this name. */
export function fromZod(schema: z.ZodType, name = "", io: "input" | "output" = "input"): Json {
  const { $schema, ...own } = z.toJSONSchema(schema, { io, unrepresentable: "any" });
  return JSON.parse(JSON.stringify(own), (key, value: unknown) =>
    key === "$ref" && typeof value === "string" ? `#/components/schemas/${name}${value.slice(1)}` : value,
  ) as Json;
}

/** Collects the schemas of some types, and of all that their data can hold. */
export class Schemas {
  readonly all: Record<string, Json> = {};

  constructor(private readonly model: Model) {}

  data(type: EntryType): Json {
    const hasSections = type.isPage || detailLayoutsOf(this.model, type.key).length > 0;
    const layouts = [...this.model.layouts.values()];
    return this.named(`data.${type.key}`, () =>
      this.ofFields(type.fields, {
        ...(type.isPage && {
          layout: { ...TEXT, examples: layouts.map(({ key }) => key) },
          fields: { anyOf: layouts.map((one) => this.ofSet(one)) },
        }),
        ...(hasSections && { sections: this.sections() }),
      }),
    );
  }

  entry(type: EntryType): Json {
    return this.named(`entry.${type.key}`, () => ({
      allOf: [refTo("Entry"), objectOf({ type: { const: type.key }, data: this.data(type) })],
    }));
  }

  sections(): Json {
    const blocks = [...this.model.components.values()].map((one) =>
      objectOf({ id: TEXT, type: { const: one.key }, fields: this.ofSet(one) }),
    );
    return this.named("Sections", () => mapOf(listOf(blocks.length > 0 ? { anyOf: blocks } : {})));
  }

  /** The name is taken before the schema is made, since a nested model may hold itself. */
  private named(wanted: string, make: () => Json): Json {
    const name = wanted.replace(/[^\w.-]/g, "-");
    if (!Object.hasOwn(this.all, name)) {
      this.all[name] = {};
      this.all[name] = make();
    }
    return refTo(name);
  }

  private ofSet(set: FieldSet): Json {
    return this.named(`${set.kind}.${set.key}`, () => ({ title: set.label, ...this.ofFields(set.fields) }));
  }

  /** None is required here, since a draft may be unfinished and `fields` may leave any out. */
  private ofFields(fields: Fields, more: Json = {}): Json {
    const own = mapFields(storedFields(fields), (field, name) => {
      const { required, help, computed } = field.options;
      const description =
        [required && "Required for publishing.", help].filter(Boolean).join(" ") || undefined;
      return {
        ...this.ofValue(field),
        title: labelOf(name, field.options),
        description,
        readOnly: computed && true,
      };
    });
    return { type: "object", properties: { ...own, ...more } };
  }

  private ofValue({ type, options }: Field): Json {
    const models = type.models?.(options) ?? [];
    if (type.name === nestedType.name) return orNull(this.ofSet(models[0] as FieldSet));
    if (type.name === collectionType.name) {
      return listOf({
        anyOf: models.map((one) => ({
          allOf: [this.ofSet(one), objectOf({ id: TEXT, type: { const: one.key } }, [])],
        })),
      });
    }
    const name = `field.${type.name}`.replace(/[^\w.-]/g, "-");
    const choices = type.choices?.(options);
    const values = typeof choices === "object" ? choices.map(({ value }) => value) : undefined;
    return {
      ...this.named(name, () => fromZod(type.shape, name)),
      ...(values &&
        (type.column === "list" ? { items: { enum: values } } : { enum: [...values, type.empty] })),
    };
  }
}
