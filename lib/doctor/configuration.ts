import { SETTING_NAMES, type Settings } from "#lib/server/settings";
import { advice, type Finding, found } from "./finding";

const LOOPBACK = /^(localhost|127\.|\[?::1\]?$)/;

/** Settings that are each valid, and yet unlikely to be what a server in public needs. */
export function checkConfiguration(
  settings: Settings,
  env: Readonly<Record<string, string | undefined>>,
): Finding[] {
  const { origin, host, databaseUrl, secret, role, rateLimit, media } = settings;
  const unknown = Object.keys(env).filter(
    (name) => name.startsWith("FOOTLIGHT_") && !SETTING_NAMES.includes(name),
  );
  return found(
    ...unknown.map((name) =>
      advice(
        `Footlight has no setting ${name}.`,
        "Check its spelling against docs/running.md, unless the site reads it.",
      ),
    ),
    !origin &&
      !LOOPBACK.test(host) &&
      advice(
        "The server listens beyond this machine, and FOOTLIGHT_URL is not set.",
        "Set it to the public address, or links in mail lead nowhere.",
      ),
    origin?.startsWith("http:") &&
      !LOOPBACK.test(new URL(origin).hostname) &&
      advice(
        "FOOTLIGHT_URL is not https, so passwords and cookies travel in the clear.",
        "Put a proxy with TLS in front, and give its address.",
      ),
    origin?.startsWith("https:") &&
      !rateLimit.hasTrustedProxies &&
      advice(
        "No proxy is trusted, so all visitors count as one for rate limits and lock-outs.",
        "Name the proxy in FOOTLIGHT_TRUSTED_PROXIES, such as loopback.",
      ),
    databaseUrl !== undefined &&
      !secret &&
      role !== "public" &&
      advice(
        "The secret is only in the data directory.",
        "Set FOOTLIGHT_SECRET to the content of its file `secret` before a second machine uses this database.",
      ),
    databaseUrl !== undefined &&
      !media.s3 &&
      advice(
        "Files are only in the data directory.",
        "Keep it on a lasting volume that all processes share, or set FOOTLIGHT_S3_BUCKET.",
      ),
  );
}
