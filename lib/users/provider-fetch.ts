const PATIENCE_MS = 10_000;
const MAX_REPLY_BYTES = 1_000_000;

/** Asks an OpenID Connect provider. next-auth reads each reply whole, so its time and its size are bounded here. */
export async function fetchFromProvider(input: RequestInfo | URL, init?: RequestInit): Promise<Response> {
  const reply = await fetch(input, { ...init, signal: AbortSignal.timeout(PATIENCE_MS) });
  let size = 0;
  const bounded = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      if ((size += chunk.length) > MAX_REPLY_BYTES) throw new Error("Its reply has more than 1 MB.");
      controller.enqueue(chunk);
    },
  });
  return reply.body ? new Response(reply.body.pipeThrough(bounded), reply) : reply;
}
