import { defineModule, defineSeed } from "footlight";

// Visitors may read employees too, since pages name them. The API would give all their fields, so it stays closed.
const openTypes = defineSeed("api", ({ grant }) =>
  grant("visitors:anonymous", ["website:read-api", "page:read-api", "post:read-api", "asset:read-api"]),
);

export const api = defineModule("api", { seeds: [openTypes] });
