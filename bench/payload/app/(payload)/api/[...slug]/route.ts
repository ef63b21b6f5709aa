import config from "@payload-config";
import * as routes from "@payloadcms/next/routes";

export const [GET, POST, PATCH] = [
  routes.REST_GET(config),
  routes.REST_POST(config),
  routes.REST_PATCH(config),
];
