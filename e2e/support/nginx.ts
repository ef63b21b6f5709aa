import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { connect } from "node:net";
import { userInfo } from "node:os";
import { join } from "node:path";
import { once } from "node:events";
import { expect } from "@playwright/test";
import { findNginx } from "../../scripts/nginx.js";
import { freePort, launch, REPOSITORY } from "./process";

/** nginx with TLS and the configuration that Footlight ships, in front of /cms on each of these ports. */
export async function startNginx(folder, ports) {
  const [certificate, key] = [join(folder, "certificate.pem"), join(folder, "key.pem")];
  const request =
    "req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=localhost -addext subjectAltName=DNS:localhost";
  execFileSync("openssl", [...request.split(" "), "-out", certificate, "-keyout", key], { stdio: "pipe" });
  const sites = [];
  for (const port of ports) {
    const tls = await freePort();
    const text = readFileSync(join(REPOSITORY, "deploy/nginx.conf"), "utf8")
      .replaceAll("/etc/ssl/footlight", folder)
      .replaceAll(/(upstream |http:\/\/)footlight/g, `$1footlight${port}`)
      .replace(":3000", `:${port}`)
      .replace("listen 80", `listen 127.0.0.1:${await freePort()}`)
      .replace("listen 443", `listen 127.0.0.1:${tls}`)
      .replace("location / ", "location /cms ");
    sites.push({ tls, text });
  }
  const temporary = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map(
    (name) => `${name}_temp_path ${name};`,
  );
  writeFileSync(
    join(folder, "nginx.conf"),
    `daemon off; pid nginx.pid; user ${userInfo().username}; events {}
    http { access_log off; ${temporary.join(" ")}\n${sites.map(({ text }) => text).join("")} }`,
  );
  const nginx = launch(findNginx(), ["-p", folder, "-c", "nginx.conf", "-e", "stderr"]);
  await expect(async () => {
    const socket = connect(sites[0].tls, "127.0.0.1");
    await once(socket, "connect").catch(() => Promise.reject(new Error(nginx.output())));
    socket.destroy();
  }).toPass({ timeout: 15_000 });
  return { ...nginx, certificate, urls: sites.map(({ tls }) => `https://localhost:${tls}/cms`) };
}
