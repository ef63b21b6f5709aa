import { defineSeed, richTextFromHtml as html } from "footlight";
import { standard } from "../layouts/standard";
import { unlessHomeless } from "../seed/homeless";
import { formBlock } from "./form-block";
import { forms } from "./forms";

const HIRE = { question: "topic", is: "Hiring the loft", isNot: false };

export const contactSeed = defineSeed("contact", async ({ id, block, entity, page }) => {
  const form = await entity(forms.entity, {
    title: "Write to the box office",
    questions: [
      { id: "name", type: "question-text", label: "Your name", isRequired: true },
      { id: "email", type: "question-email", label: "Your email address", isRequired: true },
      {
        id: "topic",
        type: "question-choices",
        label: "What is it about?",
        options: "Tickets\nAccess\nHiring the loft",
        isRequired: true,
      },
      { id: "day", type: "question-date", label: "On which day?", isRequired: true, showIf: HIRE },
      {
        id: "guests",
        type: "question-number",
        label: "How many guests?",
        help: "The loft seats 140.",
        min: 1,
        max: 140,
        isWhole: true,
        showIf: HIRE,
      },
      {
        id: "plan",
        type: "question-file",
        label: "A plan or a picture of what you have in mind",
        accept: ["pictures", "pdf"],
        showIf: HIRE,
      },
      { id: "message", type: "question-lines", label: "Your message", isRequired: true },
      {
        id: "consent",
        type: "question-consent",
        label: "The Playhouse may keep this for a year, to answer me.",
        isRequired: true,
      },
    ],
    thanks: html("<p><strong>Thank you.</strong> The box office answers within two working days.</p>"),
    actions: [{ type: "form-mail", to: "tickets@example.org" }],
    keepDays: 365,
  });
  await page({
    parent: id("about"),
    title: "Contact",
    description: "Write to the box office about tickets, access or hiring the loft.",
    layout: standard,
    fields: { lead: "A person reads every message, usually between the matinee and the evening." },
    sections: { main: [block(formBlock, { form })] },
  }).catch(unlessHomeless);
});
