// next.config.ts loads this file, with a loader that knows no "#" imports.
import { Refusal } from "../operations/refusal";

/** The path that everything is served under: FOOTLIGHT_BASE_PATH, or else the path in FOOTLIGHT_URL. */
export function basePathFrom(env: Readonly<Record<string, string | undefined>>): string {
  const { FOOTLIGHT_BASE_PATH: declared, FOOTLIGHT_URL: url = "" } = env;
  const inUrl = URL.canParse(url) ? new URL(url).pathname.replace(/\/$/, "") : "";
  const path = declared ? declared.replace(/\/$/, "") : inUrl;
  if (!/^(\/[\w-][\w.-]*)*$/.test(path)) {
    const name = declared ? "FOOTLIGHT_BASE_PATH" : "The path in FOOTLIGHT_URL";
    throw new Refusal("bad-setup", `${name} must look like /cms, not "${path}".`);
  }
  if (inUrl && inUrl !== path) {
    throw new Refusal(
      "bad-setup",
      `FOOTLIGHT_BASE_PATH is "${declared}", but the path in FOOTLIGHT_URL is "${inUrl}".`,
    );
  }
  return path;
}
