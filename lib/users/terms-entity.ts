import { Scale } from "lucide-react";
import { richText } from "#lib/fields/rich-text/index";
import { text } from "#lib/fields/text/index";
import { defineEntity, type Entity } from "#lib/model/entity";
import { placeOfCall } from "#lib/model/place";

const fields = {
  version: text({
    required: true,
    maxLength: 60,
    help: "Publish a new version to have everyone accept the terms again. Keep it for a correction.",
  }),
  body: richText({ required: true }),
};

export type Terms = Entity<typeof fields>;

/** Declares terms of service for an area: a singleton that authors edit and publish. No module has to list it. */
export function defineTerms(key: string, { label = "Terms of service" }: { label?: string } = {}): Terms {
  return {
    ...defineEntity(key, { label, fields, singleton: true, icon: Scale }),
    place: placeOfCall(defineTerms),
  };
}
