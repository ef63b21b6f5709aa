import type { FieldFixture } from "../conformance";
import { NOT_A_PHONE, phone } from ".";

export const fixture: FieldFixture<string> = {
  create: phone,
  valid: ["+44 (0)20 7946 0123", "555.0100 ext. 12", "030/123456", "112"].map((value) => ({
    value,
    text: value,
  })),
  invalid: ["call me", "12", "1+234", "1".repeat(18)].map((value) => ({ value, message: NOT_A_PHONE })),
};
