import { defineEntity, field } from "footlight";
import { employee } from "./employee";

export const shift = defineEntity("shift", {
  titleLabel: "Duty",
  ordering: "full",
  fields: {
    title: field.text({ required: true }),
    starts: field.time({ required: true, preview: "description" }),
    ends: field.time(),
    peopleNeeded: field.integer({ min: 1, max: 20, default: 1 }),
  },
});

export const team = defineEntity("team", {
  titleLabel: "Name",
  ordering: "full",
  fields: {
    title: field.text({ required: true, unique: true }),
    colour: field.colour({ preview: "image", help: "Marks the team in lists, and on the site." }),
    members: field.references(employee, { onDelete: "clear" }),
    shifts: field.children(shift, { help: "The duties of a performance day." }),
  },
});
