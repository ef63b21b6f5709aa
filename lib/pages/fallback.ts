import { findHead, type Head } from "#lib/content/heads";
import { fallbacksOf } from "#lib/model/locale";
import type { Scope } from "#lib/operations/scope";
import { findVersions, originalOf } from "#lib/translations/versions";
import { absoluteUrlOf } from "./addresses";
import type { Found } from "./find-page";
import { findTargets } from "./targets";
import type { Visit } from "./visit";

/**
 * Where to send a visitor whose language lacks an address. From the deepest page that it has, the rest of the path is
 * followed in each fallback language. What is found there may have a translation, under another slug.
 */
export async function findFallback(
  scope: Scope,
  { ways: [deepest] }: Found,
  slugs: readonly string[],
  visit: (url: URL) => Promise<Visit>,
): Promise<string | undefined> {
  const [, ...fallbacks] = fallbacksOf(scope.model.locales, scope.locale);
  const page = deepest && fallbacks.length > 0 && (await findHead(scope.db, scope.stage, deepest.id));
  if (!page) return undefined;
  const versions = await findVersions(scope, scope.stage, [originalOf(page)]);
  for (const code of fallbacks) {
    const address = versions.find(({ locale }) => locale === code)?.address;
    if (!address) continue;
    const url = new URL(
      absoluteUrlOf({ ...address, slugs: [...address.slugs, ...slugs.slice(deepest.depth)] }, scope.root),
    );
    const found = await visit(url);
    if ("location" in found) return new URL(found.location, url).href;
    if ("area" in found) return url.href;
    if (found.status !== 200) continue;
    const id = originalOf(found.entry?.head ?? (found.lineage.at(-1) as Head));
    return (await findTargets(scope, [id]))(id)?.url ?? url.href;
  }
  return undefined;
}
