import { spawnSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { join } from "node:path";

const UNPACKED = join(import.meta.dirname, "../node_modules/.cache/nginx");

/** The program in FOOTLIGHT_NGINX, else the system's, else one that `ensureNginx` has unpacked. */
export function findNginx() {
  const places = [
    process.env.FOOTLIGHT_NGINX ?? [],
    "nginx",
    "/usr/sbin/nginx",
    join(UNPACKED, "usr/sbin/nginx"),
  ];
  return places.flat().find((program) => spawnSync(program, ["-v"]).status === 0);
}

/** Finds nginx, or unpacks the system's package. Installing that would start a server on port 80. */
export function ensureNginx() {
  const unpack = "rm -f *.deb && apt-get download -qq nginx && dpkg -x nginx*.deb .";
  const update = `${process.getuid?.() === 0 ? "" : "sudo -n "}apt-get update -qq`;
  mkdirSync(UNPACKED, { recursive: true });
  for (const command of [unpack, `${update} && ${unpack}`]) {
    if (findNginx()) break;
    console.log(`\n> ${command}`);
    spawnSync(command, { shell: true, stdio: "inherit", cwd: UNPACKED, timeout: 2 * 60_000 });
  }
  if (!findNginx())
    throw new Error("nginx could not be fetched. Install it, or set FOOTLIGHT_NGINX to its path.");
}
