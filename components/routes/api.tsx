import { causeOf } from "#lib/server/errors";
import { currentExchange } from "#lib/server/runtime";

interface RouteContext {
  params: Promise<{ route: string[] }>;
}

const NO_STORE = { "cache-control": "no-store" };

/** Everything under /api. It is one route, so that an upgrade never has to add a file to a project. */
export async function GET(_request: Request, { params }: RouteContext): Promise<Response> {
  const route = (await params).route.join("/");
  if (route === "health") return health();
  return Response.json(
    { status: 404, title: "Not Found", detail: `There is no route /api/${route}.` },
    { status: 404, headers: { ...NO_STORE, "content-type": "application/problem+json" } },
  );
}

async function health(): Promise<Response> {
  const { pool, log } = currentExchange().runtime;
  try {
    await pool.query("select 1");
    return Response.json({ status: "ok" }, { headers: NO_STORE });
  } catch (error) {
    log.error(`The database can't be reached: ${causeOf(error)}`);
    return Response.json({ status: "database-unreachable" }, { status: 503, headers: NO_STORE });
  }
}
