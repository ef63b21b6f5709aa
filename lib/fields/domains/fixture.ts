import type { FieldFixture } from "../conformance";
import { domains } from ".";

export const fixture: FieldFixture<readonly string[]> = {
  create: domains,
  valid: [{ value: ["www.example.org", "localhost", "*"], text: "www.example.org, localhost, *" }],
  invalid: [{ value: ["two words"], message: '"two words" is not a host name such as www.example.org.' }],
};
