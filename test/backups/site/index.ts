// The site that the kept backups are of. It stands for a user's code, so it may grow, and nothing in it may change.
import {
  defineArea,
  defineComponent,
  defineEntity,
  defineForms,
  defineJob,
  defineLayout,
  defineModule,
  defineNestedModel,
  defineSeed,
  defineSite,
  defineTerms,
  field,
  redirects,
} from "footlight";

const view = async () => ({ default: () => null });

const note = defineComponent("note", { label: "Note", fields: { text: field.text() }, view });
const plain = defineLayout("plain", {
  label: "Plain",
  sections: { main: {}, footer: { inheritable: true } },
  view,
});

const place = defineNestedModel("place", { fields: { title: field.text() } });
export const chapter = defineEntity("chapter", { fields: { title: field.text() } });

export const book = defineEntity("book", {
  localized: true,
  siteSearch: true,
  slug: { unique: true },
  fields: {
    title: field.text({ required: true }),
    blurb: field.richText(),
    contact: field.email(),
    shop: field.url(),
    hotline: field.phone(),
    spine: field.colour(),
    copies: field.integer({ sortable: true }),
    price: field.decimal({ decimals: 2 }),
    printed: field.date(),
    reading: field.time(),
    launch: field.dateTime(),
    isLent: field.switch(),
    binding: field.select({ options: ["cloth", "paper"] }),
    shelves: field.multiSelect({ options: ["sea", "travel"] }),
    more: field.link(),
    cover: field.image(),
    extras: field.files(),
    page: field.reference("page"),
    mentions: field.references("page"),
    setting: field.nested(place),
    ports: field.collection(place),
    chapters: field.children(chapter),
  },
});

export const club = defineArea("club", {
  roles: { patron: {} },
  profile: { town: field.text() },
  terms: defineTerms("rules"),
});

export const reminder = defineJob<{ reader: string }>("reminder", { run() {} });

export const genre = defineEntity("genre", { fields: { title: field.text() } });
const genres = defineSeed("genres", async (seeder) => void (await seeder.entity(genre, { title: "Travel" })));

export default defineSite({
  locales: ["en", "de"],
  modules: [
    defineModule("library", {
      layouts: [plain],
      components: [note],
      entities: [book, chapter, genre],
      areas: [club],
      jobs: [reminder],
      seeds: [genres],
    }),
    defineForms(),
    redirects,
  ],
});
