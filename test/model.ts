import { defineComponent, defineLayout, defineModule, defineSite, field } from "footlight";
import { buildModel } from "#lib/model/model";
import { deskFor } from "./desk";

export const view = async () => ({ default: () => null });

export const note = defineComponent("note", {
  label: "Note",
  fields: { text: field.text({ required: true }), link: field.link() },
  view,
});

export const banner = defineComponent("banner", { label: "Banner", view });

export const article = defineLayout("article", {
  label: "Article",
  fields: { lead: field.text() },
  sections: { main: {}, aside: { allow: [note], max: 1 }, footer: { inheritable: true } },
  view,
});

export const poster = defineLayout("poster", { label: "Poster", sections: { top: { min: 1 } }, view });

/** A small model, with whatever a test adds or replaces. */
export function modelWith(declarations = {}, options = {}) {
  const main = defineModule("main", {
    layouts: [article, poster],
    components: [note, banner],
    ...declarations,
  });
  return buildModel(defineSite({ modules: [main], reservedSlugs: ["shop"], ...options }));
}

export const noteBlock = (id, text = id, more = {}) => ({ id, type: "note", fields: { text, ...more } });

/** A desk for the same author and database, under other declarations. */
export const deskWith = (author, declarations, options?) =>
  deskFor({ ...author, model: modelWith(declarations, options) });
