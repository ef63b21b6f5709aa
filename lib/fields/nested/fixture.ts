import type { FieldFixture } from "../conformance";
import { link } from "../link";
import { text } from "../text";
import { nested } from ".";
import type { NestedModel } from "./model";

export const entry = "0193e2a4-7b10-7000-8000-000000000001";

export const signpost: NestedModel = {
  kind: "nested model",
  key: "signpost",
  label: "Signpost",
  fields: { title: text(), link: link() },
};

export const fixture: FieldFixture = {
  create: (options) => nested(signpost, options),
  valid: [
    { value: { title: "Quay", link: { entry }, old: 1 }, text: "Quay, A link to a page", links: [entry] },
  ],
  invalid: [],
};
