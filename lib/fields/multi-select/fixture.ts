import type { FieldFixture } from "../conformance";
import { NOT_LISTED } from "../select/options";
import { multiSelect } from ".";

export const fixture: FieldFixture<readonly string[]> = {
  create: (options) =>
    multiSelect<string>({
      ...options,
      max: 2,
      options: ["firstAid", { value: "t", label: "Technical", children: [{ value: "gas", obsolete: true }] }],
    }),
  valid: [{ value: ["gas", "firstAid"], text: "Gas, First aid" }],
  invalid: [
    { value: ["juggling"], message: NOT_LISTED },
    { value: ["firstAid", "t", "gas"], message: "Keep at most 2 items." },
  ],
};
