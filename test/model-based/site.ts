import { defineComponent, defineDetailLayout, defineEntity, field } from "footlight";
import { deskFor } from "../desk";
import { article, modelWith, view } from "../model";
import { TWO_STAGES } from "../two-stages";

const remark = defineEntity("remark", { fields: { title: field.text(), text: field.text() } });

const post = defineEntity("post", {
  slug: { unique: true },
  fields: {
    title: field.text(),
    text: field.text(),
    see: field.reference("post", { onDelete: "clear" }),
    remarks: field.children(remark),
  },
});

const notice = defineEntity("notice", {
  requiresApproval: true,
  fields: { title: field.text(), text: field.text() },
});

const note = defineComponent("note", {
  label: "Note",
  fields: { text: field.text(), link: field.link({ onDelete: "clear" }) },
  view,
});

const template = defineDetailLayout("template", {
  label: "Post",
  entity: post,
  route: "{slug}",
  sections: {},
  view,
});

/** Pages in two languages, posts with child lists and addresses, and notices that need approval, on two stages. */
export const deskOnStages = (author) =>
  deskFor({
    ...author,
    topology: TWO_STAGES,
    model: modelWith(
      { entities: [post, remark, notice], components: [note], layouts: [article, template] },
      { locales: ["en", "de"] },
    ),
  });
