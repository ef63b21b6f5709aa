import { collection } from "#lib/fields/collection/index";
import { focalPoint } from "#lib/fields/focal-point/index";
import { select } from "#lib/fields/select/index";
import { storedFile } from "#lib/fields/stored-file/index";
import { text } from "#lib/fields/text/index";
import { defineEntity, type Entity } from "#lib/model/entity";
import type { Locale } from "#lib/model/locale";
import { defineNestedModel } from "#lib/model/nested-model";
import { ASSET } from "./asset";

const fields = {
  file: storedFile({ required: true, searchable: true }),
  focus: focalPoint({ label: "Focal point" }),
  title: text({ required: true, maxLength: 200 }),
  alt: text({
    label: "Alt text",
    help: "What a picture shows, for people who can't see it. Leave it empty for one that only decorates.",
    searchable: true,
  }),
};

/** The built-in entity of the library, for `content.list(asset)`. */
export const asset: Entity<typeof fields, typeof ASSET> = defineEntity(ASSET, { fields });

/** One file serves every language, so its alt text is translated inside the asset. */
export function assetEntityFor([, ...others]: readonly Locale[]): Entity {
  if (others.length === 0) return asset;
  const options = others.map(({ code, label }) => ({ value: code, label }));
  const translated = defineNestedModel("footlight-alt-text", {
    label: "Translation",
    fields: {
      language: select({ options, default: others[0]?.code ?? "", preview: "title" }),
      alt: text({ label: "Alt text", preview: "description" }),
    },
  });

  return {
    ...asset,
    fields: { ...fields, alts: collection(translated, { label: "Alt text in other languages" }) },
  } as Entity;
}
