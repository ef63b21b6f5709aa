import type { CollectionConfig } from "payload";

export const employees: CollectionConfig = {
  slug: "employees",
  versions: { drafts: true },
  defaultSort: "lastName",
  admin: {
    useAsTitle: "lastName",
    defaultColumns: ["lastName", "firstName", "jobTitle", "email", "startDate", "manager"],
    listSearchableFields: ["firstName", "lastName", "email", "jobTitle"],
    pagination: { defaultLimit: 50 },
  },
  fields: [
    { name: "firstName", type: "text", required: true, index: true },
    { name: "lastName", type: "text", required: true, index: true },
    { name: "email", type: "email", unique: true },
    { name: "jobTitle", type: "text", index: true },
    { name: "startDate", type: "date" },
    { name: "salary", type: "number" },
    { name: "manager", type: "relationship", relationTo: "employees" },
  ],
};
