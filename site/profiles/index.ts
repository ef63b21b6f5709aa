import { defineNestedModel, field } from "footlight";

const website = defineNestedModel("website", {
  fields: {
    name: field.text({ required: true, preview: "title" }),
    address: field.url({ required: true, preview: "description" }),
  },
});

const mastodon = defineNestedModel("mastodon", {
  fields: {
    handle: field.text({
      required: true,
      preview: "title",
      pattern: { test: /^@\w+@[\w-]+(\.[\w-]+)+$/, message: "Write it as @name@server.example." },
    }),
  },
});

const newsletter = defineNestedModel("newsletter", {
  fields: {
    title: field.text({ required: true }),
    subscribeAt: field.email({ required: true, preview: "description" }),
  },
});

/** The places where someone can be followed. Each kind has fields of its own. */
export const profiles = field.collection([website, mastodon, newsletter], {
  label: "Social profiles",
  orderable: true,
  max: 6,
  headers: { title: "Profile", description: "Address", type: "Kind" },
  tab: "Profiles",
});
