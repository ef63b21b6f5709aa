import { defineEntity, defineNestedModel, defineSelectable, field } from "footlight";
import { weekdays } from "../fields/weekdays";
import { profiles } from "../profiles";

export const POUNDS = { style: "currency", currency: "GBP", trailingZeroDisplay: "stripIfInteger" } as const;

const departments = defineSelectable("departments", [
  { value: "art", label: "Artistic" },
  { value: "prod", label: "Production" },
  { value: "foh", label: "Front of house" },
  { value: "office", label: "Office" },
  { value: "tour", label: "Touring", obsolete: true },
]);

const skills = defineSelectable("skills", [
  { value: "safety", children: ["firstAid", "fireMarshal", "workingAtHeight"] },
  { value: "technical", children: ["lighting", "sound", "rigging"] },
  { value: "access", children: ["signLanguage", "audioDescription", "captioning"] },
]);

const contact = defineNestedModel("contact", {
  fields: { name: field.text({ required: true }), phone: field.phone({ required: true }) },
});

export const employee = defineEntity("employee", {
  titleLabel: "Name",
  title: ({ firstName, lastName }) => `${firstName} ${lastName}`,
  orderBy: ["lastName", "firstName"],
  fields: {
    firstName: field.text({ required: true }),
    lastName: field.text({ required: true, sortable: true }),
    jobTitle: field.text({ preview: "description", searchable: true }),
    photo: field.image({ preview: "image" }),
    department: field.select({ options: departments }),
    manager: field.reference("employee", { tree: "manager", onDelete: "clear" }),
    email: field.email({ group: "Contact", unique: true, searchable: true }),
    phone: field.phone({ group: "Contact" }),
    emergencyContact: field.nested(contact, { group: "Contact" }),

    startDate: field.date({ tab: "Employment", sortable: true }),
    contract: field.select({ tab: "Employment", options: ["permanent", "fixedTerm"], default: "permanent" }),
    endDate: field.date({
      tab: "Employment",
      required: true,
      showIf: { field: "contract", is: "fixedTerm" },
    }),
    workingDays: weekdays({ tab: "Employment", most: 6 }),
    skills: field.multiSelect({ tab: "Employment", options: skills }),
    teams: field.inverse("team", "members", { tab: "Employment" }),
    salary: field.decimal({
      tab: "Employment",
      group: "Pay",
      min: 0,
      decimals: 2,
      format: POUNDS,
      help: "For a year, in pounds.",
    }),
    monthlyPay: field.computed(field.decimal({ tab: "Employment", group: "Pay", format: POUNDS }), {
      from: ["salary"],
      compute: ({ salary }: { salary: number | null }) => salary && Math.round((salary * 100) / 12) / 100,
    }),

    profiles,
  },
  validate: ({ startDate, endDate }) => ({
    endDate: startDate && endDate && endDate < startDate ? "This is before the start date." : undefined,
  }),
});
