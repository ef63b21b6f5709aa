import { defineComponent, defineEntity, defineNestedModel, field } from "footlight";
import { expect } from "vitest";
import { listAssets } from "#lib/assets/list-assets";
import { listChoices } from "#lib/queries/choices";
import { ben } from "../../test/authors";
import { test } from "../../test/database-test";
import { modelWith, note, view } from "../../test/model";
import { catalogueFor } from "./catalogue";
import { findMissingGrants } from "./missing-grants";
import { restrict } from "./restrict";

const title = field.text();
const credit = defineNestedModel("credit", { label: "Credit", fields: { who: field.reference("person") } });
const model = modelWith({
  components: [
    note,
    defineComponent("teaser", { label: "Teaser", fields: { of: field.reference("post") }, view }),
  ],
  entities: [
    defineEntity("post", {
      fields: {
        title,
        body: field.richText(),
        tags: field.references("tag"),
        credits: field.collection(credit),
        quotes: field.children("quote"),
      },
    }),
    defineEntity("quote", { fields: { title, source: field.reference("book") } }),
    defineEntity("tag", { fields: { title, icon: field.image() } }),
    defineEntity("person", { fields: { title, team: field.reference("team") } }),
    defineEntity("book", { fields: { title, blurb: field.richText({ toolbar: ["bold"] }) } }),
    defineEntity("team", { fields: { title } }),
  ],
});
const missingFor = (...grants) =>
  findMissingGrants(catalogueFor(model, "admin").needed, { id: "admin:x", grants });
const offeredTo = (...grants) => [...missingFor(...grants).keys()].sort();

test("a role is offered what the fields of its types need, in rich text, nested models and child lists too", () => {
  const offered = offeredTo("post:edit");
  expect(offered).toEqual([
    "asset:create",
    "asset:read",
    "book:read",
    "page:read",
    "person:read",
    "quote:create",
    "quote:delete",
    "quote:edit",
    "quote:read",
    "tag:read",
  ]);
  expect(missingFor("post:edit").get("person:read")).toMatchObject([
    { type: "post", fields: ["Credit › Who"] },
  ]);
  expect(offeredTo("post:edit", ...offered)).toEqual([]);
});

test("the offer follows what the role does, and reaches into components", () => {
  expect(offeredTo("page:edit")).toEqual(["post:read"]);
  expect(offeredTo("tag:publish")).toEqual(["asset:publish", "asset:read"]);
  expect(offeredTo("tag:approve")).toEqual(["asset:read"]);
  expect([offeredTo("book:edit"), offeredTo("*:create", "*:edit", "*:delete")]).toEqual([[], []]);
});

test("a picker says which type the role may not see, and a field learns that its file is hidden", async ({
  author,
  desk,
}) => {
  const as = (...grants) => ({ ...author, model, actor: { ...ben, roles: [], grants } });
  const restrictionFor = async (caller) =>
    (await listChoices(caller, { address: "entity:post/tags" })).restriction;
  expect(await restrictionFor(as("post:read"))).toBe(
    "Your role may not see tags. An administrator can allow that.",
  );
  expect(await restrictionFor(as("tag:read"))).toBeUndefined();

  const id = await desk.upload("plan.txt", "Secret.");
  await restrict(author, { id, readers: [] });
  expect(await listAssets(as("asset:read"), { ids: [id] })).toMatchObject({ rows: [], hidden: [id] });
});
