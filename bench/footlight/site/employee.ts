import { defineEntity, field } from "footlight";

export const employee = defineEntity("employee", {
  title: ({ firstName, lastName }) => `${firstName} ${lastName}`,
  orderBy: "lastName",
  fields: {
    firstName: field.text({ required: true }),
    lastName: field.text({ required: true, sortable: true }),
    email: field.email({ unique: true, searchable: true }),
    jobTitle: field.text({ searchable: true }),
    startDate: field.date(),
    salary: field.decimal(),
    manager: field.reference("employee"),
  },
});
