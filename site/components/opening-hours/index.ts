import { defineComponent, field } from "footlight";
import { Clock } from "footlight/icons";

export const openingHours = defineComponent("opening-hours", {
  label: "Opening hours",
  description: "The week's hours, with today's marked.",
  icon: Clock,
  fields: {
    heading: field.text({ required: true }),
    weekdays: field.text({ label: "Monday to Friday", placeholder: "Closed" }),
    saturday: field.text({ placeholder: "Closed" }),
    sunday: field.text({ placeholder: "Closed" }),
  },
  wrapper: { tag: "section", classes: ["opening-hours"] },
  styles: ["./opening-hours.css"],
  scripts: ["./mark-today.js"],
  view: () => import("./view"),
});
