import type { Head } from "#lib/content/heads";
import type { Caller } from "#lib/operations/operation";
import { siteOf } from "#lib/pages/addresses";
import { findWebsite, isReadablePath } from "#lib/pages/find-page";
import { LIVE } from "#lib/publishing/stages";

/** The language that a form is shown in at an address: its own, or else that of the website. */
export async function languageOfForm(
  caller: Caller,
  { locale }: Pick<Head, "locale">,
  url: URL,
): Promise<string> {
  if (locale) return locale;
  const website = isReadablePath(url.pathname) && (await findWebsite({ ...caller, stage: LIVE }, url));
  return (website && siteOf(website.data).language) || "en";
}
