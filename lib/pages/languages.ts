import type { Head } from "#lib/content/heads";
import { typeNamed } from "#lib/model/model";
import { originalOf } from "#lib/translations/versions";
import type { Address } from "./addresses";
import type { Scene } from "./describe-current-page";
import type { Place } from "./places";
import { findEntryAddresses, findTemplates } from "./templates";

/** One of the languages that a website is published in. */
export interface Alternate {
  readonly code: string;
  readonly label: string;
  readonly home: Address;
  /** Where the page being shown is in that language, if it is translated. */
  readonly address: Address | undefined;
}

const shownIn = ({ lineage, entry }: Scene): [website: Head, shown: Head] => [
  lineage[0] as Head,
  entry?.head ?? (lineage.at(-1) as Head),
];

/** The originals whose versions `findAlternates` needs among its places. */
export function originalsFor(scene: Scene): string[] {
  return scene.model.locales.length < 2 ? [] : shownIn(scene).map(originalOf);
}

/** The languages of the scene's website, in the site's order. A website that has only one has none to list. */
export async function findAlternates(scene: Scene, places: readonly Place[]): Promise<Alternate[]> {
  const { model, entry } = scene;
  const [website, shown] = shownIn(scene);
  const versionsOf = (head: Head): Place[] =>
    places.filter((one) => originalOf(one.head) === originalOf(head));
  if (model.locales.length < 2 || versionsOf(website).length < 2) return [];
  const inLanguage = entry ? await entryFinder(scene, shown, versionsOf(shown)) : undefined;

  const alternates: Alternate[] = [];
  for (const { code, label } of model.locales) {
    const addressOf = (head: Head): Address | undefined =>
      versionsOf(head).find(({ locale }) => locale === code)?.address;
    const home = addressOf(website);
    if (home)
      alternates.push({
        code,
        label,
        home,
        address: inLanguage ? await inLanguage(code, home) : addressOf(shown),
      });
  }
  return alternates;
}

/** An entry that is not localized is the same one in the template of each language. */
async function entryFinder(
  scene: Scene,
  shown: Head,
  versions: readonly Place[],
): Promise<(code: string, home: Address) => Promise<Address | undefined>> {
  const { isLocalized } = typeNamed(scene.model, shown.type);
  const heads = isLocalized ? versions.map(({ head }) => head) : [shown];
  const templates = await findTemplates(scene);
  return async (code, { website }) => {
    const own = heads.filter(({ locale }) => !isLocalized || locale === code);
    const addresses = await findEntryAddresses({ ...scene, website }, own, templates);
    return [...addresses.values()].find((address) => address.website === website);
  };
}
