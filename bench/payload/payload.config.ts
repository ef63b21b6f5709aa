// The benchmark copies this app to its working folder. There Payload generates the types, the import map and the migration.
import { postgresAdapter } from "@payloadcms/db-postgres";
import { lexicalEditor } from "@payloadcms/richtext-lexical";
import { buildConfig } from "payload";
import { employees } from "./collections/employees";
import { pages } from "./collections/pages";

export default buildConfig({
  secret: process.env.PAYLOAD_SECRET ?? "",
  telemetry: false,
  graphQL: { disable: true },
  // The default avatar is fetched from another host.
  admin: { user: "users", avatar: "default" },
  editor: lexicalEditor(),
  collections: [pages, employees, { slug: "users", auth: true, fields: [] }],
  db: postgresAdapter({
    pool: { connectionString: process.env.DATABASE_URL },
    push: false,
    allowIDOnCreate: true,
  }),
});
