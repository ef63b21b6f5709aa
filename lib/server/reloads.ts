import type { ServerResponse } from "node:http";

/** In development, tells open pages to reload when a style or a script that Next.js does not watch has changed. */
export class Reloads {
  private readonly waiting = new Set<ServerResponse>();

  /** What a page runs to be told. */
  readonly script: string;

  constructor(readonly path: string) {
    this.script = `new EventSource(${JSON.stringify(path)}).onmessage = () => location.reload()`;
  }

  subscribe(response: ServerResponse): void {
    response.writeHead(200, { "content-type": "text/event-stream" }).flushHeaders();
    this.waiting.add(response.once("close", () => this.waiting.delete(response)));
  }

  announce(): void {
    for (const response of this.waiting) response.write("data: reload\n\n");
  }

  close(): void {
    for (const response of this.waiting) response.end();
  }
}
