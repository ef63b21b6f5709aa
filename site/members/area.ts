import { defineArea, defineTerms, field, type Provider } from "footlight";
import { standard } from "../layouts/standard";

export const terms = defineTerms("member-terms", { label: "Members’ terms" });

const {
  OIDC_ISSUER: issuer,
  OIDC_CLIENT_ID: clientId = "",
  OIDC_CLIENT_SECRET: clientSecret = "",
} = process.env;

const providers: Provider[] = issuer
  ? [{ id: "oidc", name: process.env.OIDC_NAME ?? "single sign-on", issuer, clientId, clientSecret }]
  : [];

export const members = defineArea("members", {
  providers,
  terms,
  layout: standard,
  roles: { member: {}, patron: {} },
  registration: { role: "member" },
  verification: { isRequired: true },
  profile: {
    town: field.text({ maxLength: 80 }),
    seats: field.select({ label: "Favourite seats", options: ["stalls", "gallery", "aisle"] }),
    newsletter: field.switch({ label: "Send me the season brochure" }),
  },
});
