// Copied to the top of a new project.
import type { NextRequest } from "next/server";

export const config = { matcher: "/guarded" };

export function proxy(request: NextRequest): Response | undefined {
  return request.cookies.has("key") ? undefined : new Response("Locked.", { status: 403 });
}
