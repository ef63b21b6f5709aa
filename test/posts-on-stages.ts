import { defineDetailLayout, defineEntity, field } from "footlight";
import { findHead } from "#lib/content/heads";
import { test as base } from "./database-test";
import { deskFor } from "./desk";
import { article, modelWith, view } from "./model";
import { TWO_STAGES } from "./two-stages";

const part = defineEntity("part", { fields: { title: field.text() } });
const post = defineEntity("post", {
  slug: { unique: true },
  fields: {
    title: field.text({ required: true }),
    file: field.file({ onDelete: "clear" }),
    sequelOf: field.reference("post", { onDelete: "cascade" }),
    see: field.reference("post", { onDelete: "clear" }),
    parts: field.children(part),
  },
});
const postPage = defineDetailLayout("post-page", {
  label: "Post",
  entity: post,
  route: "{slug}",
  sections: {},
  view,
});

/** A test with pages and posts, on Preview and Live. */
export const test = base.extend({
  desk: ({ author }, provide) =>
    provide(
      deskFor({
        ...author,
        topology: TWO_STAGES,
        model: modelWith({ entities: [post, part], layouts: [article, postPage] }),
      }),
    ),
  async home({ desk }, provide) {
    const home = await desk.website();
    await desk.publish(home);
    await provide(home);
  },
  admin: ({ desk }, provide) => provide(desk.caller),
  /** An entry's titles on Preview and on Live. */
  shown: ({ admin }, provide) =>
    provide((id) =>
      Promise.all(["preview", "live"].map(async (on) => (await findHead(admin.db, on, id))?.title)),
    ),
});
