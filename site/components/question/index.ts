import { defineComponent, field } from "footlight";
import { MessageCircleQuestion } from "footlight/icons";

export const question = defineComponent("question", {
  label: "Question",
  description: "A question whose answer unfolds.",
  icon: MessageCircleQuestion,
  fields: {
    question: field.text({ required: true }),
    answer: field.richText({ required: true, toolbar: "basic" }),
  },
  wrapper: { tag: "details", classes: ["question"], attributes: { name: "questions" } },
  styles: ["./question.css"],
  view: () => import("./view"),
});
