import type { FieldFixture } from "../conformance";
import { domains } from ".";
import { domainsReader } from "./read";

export const fixture: FieldFixture<readonly string[]> = {
  create: domains,
  valid: [{ value: ["www.example.org", "localhost", "*"], text: "www.example.org, localhost, *" }],
  invalid: [{ value: ["two words"], message: '"two words" is not a host name such as www.example.org.' }],
  typing: {
    reader: domainsReader,
    readable: [{ text: "https://Example.org/a, localhost", value: ["example.org", "localhost"] }],
    unreadable: [
      { text: "example.org\ntwo words", message: '"two words" is not a host name such as www.example.org.' },
    ],
  },
};
