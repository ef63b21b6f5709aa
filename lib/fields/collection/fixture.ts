import type { FieldFixture } from "../conformance";
import { entry, signpost } from "../nested/fixture";
import { collection } from ".";

const item = { id: "a", type: "signpost", title: "Quay" };

export const fixture: FieldFixture = {
  create: (options) => collection(signpost, { ...options, max: 2 }),
  valid: [
    { value: [item, { link: { entry } }], text: "Quay\nA link to a page", links: [entry] },
    { value: [{ ...item, type: "retired" }], text: "" },
  ],
  invalid: [{ value: [item, item, item], message: "Keep at most 2 items." }],
};
