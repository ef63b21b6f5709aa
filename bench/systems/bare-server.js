// The least that Node can do for a cached page: look up the path, and send recorded headers and bytes.
import { readFileSync } from "node:fs";
import { createServer } from "node:http";

const [file, port] = process.argv.slice(2);
const replies = new Map(
  JSON.parse(readFileSync(file, "utf8")).map(({ path, headers, body }) => [
    path,
    { headers, body: Buffer.from(body, "base64") },
  ]),
);

createServer((request, response) => {
  const reply = replies.get(request.url);
  if (reply) response.writeHead(200, reply.headers).end(reply.body);
  else response.writeHead(404).end();
}).listen(Number(port), "127.0.0.1");
