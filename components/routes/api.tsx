import { API_ROUTES, type ApiRoute } from "#lib/server/api-routes";
import { matchRoute } from "#lib/server/match-route";
import { routeProvider } from "#lib/users/provider-route";

interface RouteContext {
  params: Promise<{ route: string[] }>;
}

const NO_STORE = { "cache-control": "no-store" };

type Handler = (request: Request, rest: readonly string[]) => Promise<Response | undefined>;

const HANDLERS: Readonly<Record<ApiRoute, Handler>> = {
  "auth/*/signin/*": routeProvider,
  "auth/*/callback/*": routeProvider,
};

/** Everything under /api. It is one route, so that an upgrade never has to add a file to a project. */
export async function GET(request: Request, { params }: RouteContext): Promise<Response> {
  const { route: segments } = await params;
  const route = matchRoute(API_ROUTES, segments);
  const response = route && (await HANDLERS[route](request, segments.slice(1)));
  if (response) return response;
  return Response.json(
    { status: 404, title: "Not Found", detail: `There is no route /api/${segments.join("/")}.` },
    { status: 404, headers: { ...NO_STORE, "content-type": "application/problem+json" } },
  );
}
