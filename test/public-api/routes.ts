import { defineEntity, field } from "footlight";
import { API_PATH } from "#lib/api/call";
import { describeApi } from "#lib/api/openapi/document";
import { ENDPOINTS } from "#lib/api/routes";
import { DOWNLOADS, UPLOADS } from "#lib/assets/http/routes";
import { MONITORING_ROUTES } from "#lib/monitoring/routes";
import { ONE_SERVER } from "#lib/publishing/stages";
import { PROTOCOL, ROUTE, STEPS } from "#lib/replication/wire/protocol";
import { CRAWLER_FILES } from "#lib/seo/routes";
import { API_ROUTES } from "#lib/server/api-routes";
import { SHARED_SLUG } from "#lib/sharing/shares";
import { ACCOUNT_PAGES } from "#lib/users/urls";
import { WEBHOOK_EVENTS } from "#lib/webhooks/events";
import { SCREENS } from "../../components/admin/shell/screens";
import { modelWith } from "../model";

const needing = (permission) => `needs ${[permission].flat().join(" or ")}`;
const below = (start, table) =>
  Object.entries(table).map(([path, permission]) => `${start}/${path}  ${needing(permission)}`);

/** Every route, from the tables that the server answers by, and the events that webhooks can subscribe to. */
export function describeRoutes() {
  const lines = [
    ...Object.entries(ENDPOINTS).flatMap(([path, methods]) =>
      Object.entries(methods).map(
        ([method, { permission }]) => `${API_PATH}/${path}  ${method}, ${needing(permission)}`,
      ),
    ),
    ...below("/api", API_ROUTES),
    ...Object.keys(MONITORING_ROUTES).map((path) => `${path}  GET`),
    ...below("/admin", SCREENS),
    ...below("/AREA", ACCOUNT_PAGES),
    ...Object.keys(DOWNLOADS).map((path) => `${path}/…  GET`),
    ...Object.keys(UPLOADS).map((path) => `${path}  PUT`),
    ...Object.keys(STEPS).map((step) => `${ROUTE}${step}  POST, protocol ${PROTOCOL}`),
    `/${SHARED_SLUG}/*`,
    `for crawlers  ${CRAWLER_FILES.source}`,
    ...Object.keys(WEBHOOK_EVENTS).map((event) => `webhook  ${event}`),
  ];
  return `${lines.sort().join("\n")}\n`;
}

/** The parameters, bodies and replies of /api/v1 for one entity: its OpenAPI document, without the prose. */
export function describeHttpApi() {
  const scope = {
    model: modelWith({ entities: [defineEntity("thing", { fields: { name: field.text() } })] }),
    actor: { roles: [], grants: ["thing:read"] },
    root: { origin: "https://example.org", basePath: "" },
    topology: ONE_SERVER,
  };
  return `${flatten(describeApi(scope, ENDPOINTS), []).join("\n")}\n`;
}

/** One line for each small part, with the whole way to it, so that a line of a diff is enough to tell what it is about. */
function flatten(value, way: string[]): string[] {
  const isProse = (key, inner) => ["description", "summary"].includes(key) && typeof inner === "string";
  const text = JSON.stringify(value, (key, inner) => (isProse(key, inner) ? undefined : inner));
  const isSmall = typeof value !== "object" || value === null || text.length <= 100;
  if (isSmall) return text === undefined ? [] : [`${way.join(" ")}  ${text}`];
  return Object.entries(value)
    .filter(([key, inner]) => !isProse(key, inner))
    .flatMap(([key, inner]) => flatten(inner, [...way, (Array.isArray(value) && inner?.name) || key]));
}
