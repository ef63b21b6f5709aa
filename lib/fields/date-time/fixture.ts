import type { FieldFixture } from "../conformance";
import { dateTime, NOT_A_DATE_TIME } from ".";

export const fixture: FieldFixture<string | null> = {
  create: (options) => dateTime({ ...options, timeZone: "Europe/London", min: "2027-01-01T00:00:00Z" }),
  valid: [
    { value: "2027-07-14T18:30:00.000Z", text: "14 Jul 2027, 19:30 BST" },
    { value: "2026-12-31T20:00-05:00", text: "1 Jan 2027, 01:00 GMT" },
  ],
  invalid: [
    { value: "2027-03-14T19:30:00", message: NOT_A_DATE_TIME },
    { value: "2027-01-01T00:30:00+01:00", message: "Choose 1 Jan 2027, 00:00 GMT or later." },
  ],
};
