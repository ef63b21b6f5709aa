import assert from "node:assert/strict";
import type { Field, LinkTarget } from "./contract";
import { groupsIn, mapDeep, type FieldGroup } from "./groups";
import { linksIn, withoutLinks } from "./links";
import { readTyped, type TextReader } from "./text-reader";
import { publishingSchema, readValue, toText } from "./values";

/** Sample values of a field type, for the conformance suite. */
export interface FieldFixture<Stored = unknown> {
  /** Makes the field under test. */
  create(options: { readonly required?: boolean }): Field<Stored>;
  /** Values that can be published, with their plain text and the entries that they link to. */
  readonly valid: readonly {
    readonly value: Stored;
    readonly text: string;
    readonly links?: readonly string[];
  }[];
  /** Values that a draft can hold but publishing refuses, with the message. */
  readonly invalid: readonly { readonly value: Stored; readonly message: string }[];
  /** For an editor that reads typed text: the functions that it gives to `TypedInput`, and some texts. */
  readonly typing?: {
    readonly reader: TextReader<NonNullable<Stored>>;
    readonly readable: readonly { readonly text: string; readonly value: Stored }[];
    readonly unreadable: readonly { readonly text: string; readonly message: string }[];
  };
}

const FOREIGN_VALUES = [
  undefined,
  null,
  true,
  0,
  -1.5,
  "",
  "<b>",
  [],
  [null],
  {},
  { type: "doc", content: 1 },
];

const STRAY_TEXTS = ["?", "-", ",", "1 2 x", "<b>", "\u0000"];

const messagesFor = (field: Field, value: unknown): string[] =>
  publishingSchema(field)
    .safeParse(value)
    .error?.issues.map(({ message }) => message) ?? [];

function targetFor(id: string): LinkTarget {
  const target = { id, url: `/to/${id}`, title: "Target" };
  const file = { name: "a.svg", type: "image/svg+xml", size: 1, alt: "", focus: { x: 50, y: 50 } };
  return { ...target, type: "page", asset: { ...target, ...file, isAnimated: false, srcSet: undefined } };
}

const propFor = (field: Field, value: unknown, isOnStage: boolean): string =>
  JSON.stringify(
    field.type.toProp(
      readValue(field, value),
      (id) => (isOnStage ? targetFor(id) : undefined),
      field.options,
    ),
  );

const holding = (field: Field, value: unknown): FieldGroup => ({
  path: [],
  labels: [],
  fields: { field },
  values: { field: value },
});

const linksOf = (field: Field, value: unknown): string[] =>
  linksIn(groupsIn(holding(field, value))).map(({ target }) => target);

const JSON_TYPES = { text: "string", key: "string", id: "string", moment: "string", list: "object" };

/** The checks that every field type must pass, by name. Each throws when it fails, so any test runner will do. */
export function conformanceChecks(fixture: FieldFixture): Record<string, () => void> {
  const field = fixture.create({});
  const { type } = field;
  return {
    "its options are accepted"() {
      assert.deepEqual(type.checkOptions?.(field.options) ?? [], []);
    },
    "the empty value is published only when the field is optional"() {
      assert.equal(type.isEmpty(type.shape.parse(type.empty)), true);
      assert.equal(toText(field, type.empty), "");
      assert.deepEqual(messagesFor(field, type.empty), []);
      assert.equal(messagesFor(fixture.create({ required: true }), type.empty).length, 1);
    },
    "valid values survive storage, read as text and can be published"() {
      const storesNothing = (type.relation?.(field.options).kind ?? "to") !== "to";
      assert.ok(storesNothing || fixture.valid.length > 0, "The fixture needs a valid value.");
      for (const { value, text } of fixture.valid) {
        assert.deepEqual(readValue(field, JSON.parse(JSON.stringify(value))), value);
        assert.equal(toText(field, value), text);
        assert.deepEqual(messagesFor(fixture.create({ required: true }), value), []);
      }
    },
    "invalid values are kept in a draft and refused with a reason"() {
      for (const { value, message } of fixture.invalid) {
        assert.deepEqual(readValue(field, value), value);
        assert.deepEqual(messagesFor(field, value), [message]);
      }
    },
    "a value of another type reads as one of its own"() {
      for (const value of FOREIGN_VALUES) {
        assert.equal(type.shape.safeParse(readValue(field, value)).success, true);
        assert.equal(typeof toText(field, value), "string");
        assert.equal(typeof propFor(field, value, true), "string");
      }
    },
    "links are reported, and reach a view only while their target is on the stage"() {
      for (const { value, links = [] } of fixture.valid) {
        assert.deepEqual(linksOf(field, value), links);
        for (const id of links) {
          assert.ok(propFor(field, value, true).includes(`/to/${id}`));
          assert.ok(!propFor(field, value, false).includes(id));
        }
      }
    },
    "links can be cleared, one target at a time"() {
      for (const { value, links: [gone = "", ...kept] = [] } of fixture.valid) {
        const cleared = mapDeep(holding(field, value), (group) => withoutLinks(group, new Set([gone]))).field;
        assert.equal(type.shape.safeParse(cleared).success, true);
        assert.deepEqual(linksOf(field, cleared), kept);
      }
    },
    "a tidied value is still valid, and is tidy"() {
      for (const { value, text } of fixture.valid) {
        const tidied = type.tidy?.(value) ?? value;
        assert.equal(toText(field, tidied), text);
        assert.deepEqual(type.tidy?.(tidied) ?? tidied, tidied);
      }
    },
    "its values are of the kind that it declares to queries"() {
      const { column } = type;
      for (const { value } of column ? fixture.valid : []) {
        assert.equal(typeof value, JSON_TYPES[column as keyof typeof JSON_TYPES] ?? column);
      }
    },
    ...(fixture.typing && typingChecks(field, fixture.typing)),
  };
}

function typingChecks(
  field: Field,
  { reader, readable, unreadable }: NonNullable<FieldFixture["typing"]>,
): Record<string, () => void> {
  const before = readable[0]?.value ?? null;
  return {
    "typed text is read, and what is shown for its value reads the same"() {
      assert.ok(readable.length > 0, "The fixture needs a text that can be read.");
      for (const { text, value } of readable) {
        assert.deepEqual(readTyped(reader, text, null), { value });
        assert.equal(field.type.shape.safeParse(value).success, true);
        assert.deepEqual(readTyped(reader, reader.show(value as object), null), { value });
      }
    },
    "text that can't be read is kept with a reason, and leaves the value alone"() {
      assert.ok(unreadable.length > 0, "The fixture needs a text that can't be read.");
      for (const input of unreadable) {
        assert.deepEqual(readTyped(reader, input.text, before), { value: before, unreadable: input });
      }
    },
    "no text is quietly taken for an empty value"() {
      for (const text of STRAY_TEXTS) {
        const result = reader.read(text);
        if ("error" in result) continue;
        const stored = field.type.shape.safeParse(result.value);
        assert.ok(stored.success && !field.type.isEmpty(stored.data), `"${text}" would be lost.`);
      }
    },
  };
}
