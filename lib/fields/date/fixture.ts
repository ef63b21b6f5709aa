import type { FieldFixture } from "../conformance";
import { date, NOT_A_DATE } from ".";

export const fixture: FieldFixture<string | null> = {
  create: (options) => date({ ...options, min: "2000-01-01", max: "2030-12-31" }),
  valid: [{ value: "2024-02-29", text: "29 Feb 2024" }],
  invalid: [
    ...["2023-02-29", "14/03/2027", "2027-03-14T00:00:00Z"].map((value) => ({ value, message: NOT_A_DATE })),
    { value: "1999-12-31", message: "Choose 1 Jan 2000 or later." },
    { value: "2031-01-01", message: "Choose 31 Dec 2030 or earlier." },
  ],
};
