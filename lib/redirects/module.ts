import { Signpost } from "lucide-react";
import { field } from "#lib/fields/field";
import { path } from "#lib/fields/path/index";
import { defineApp, tableView } from "#lib/model/app";
import { defineEntity, type Entity } from "#lib/model/entity";
import { defineModule, type Module } from "#lib/model/site";
import { WEBSITE } from "#lib/pages/page-data";
import { REDIRECT, REDIRECTS_MODULE, isRedirectable } from "./follow";

const fields = {
  from: path({
    required: true,
    sortable: true,
    validate: (from) => (isRedirectable(from) ? undefined : "Footlight answers at this address itself."),
    help: "The old address, such as /old-page or /?p=12. Without a query, it counts only while no page is there.",
  }),
  to: field.link({ required: true, onDelete: "cascade" }),
  website: field.reference(WEBSITE, { onDelete: "cascade", help: "Without one, it holds on every website." }),
  isTemporary: field.switch({
    label: "Temporary",
    help: "Browsers and search engines then keep the old address.",
  }),
};

/** The entity of the module `redirects`, for `content.create(redirect, …)`. */
export const redirect: Entity<typeof fields, typeof REDIRECT> = defineEntity(REDIRECT, {
  icon: Signpost,
  titleLabel: "From",
  description: "A page that is moved or renamed redirects by itself, and needs none of these.",
  publishOnSave: true,
  fields,
});

/** Lets authors manage redirects. List it in the site's `modules`. */
export const redirects: Module = defineModule(REDIRECTS_MODULE, {
  entities: [redirect],
  apps: [
    defineApp("redirects", {
      label: "Redirects",
      icon: Signpost,
      views: [tableView(redirect, { columns: ["to", "website"], filters: ["website"] })],
    }),
  ],
});
