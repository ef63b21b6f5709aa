import type { FieldFixture } from "../conformance";
import { email, NOT_AN_EMAIL } from ".";

export const fixture: FieldFixture<string> = {
  create: email,
  valid: ["o'neill+box@mail.example.org", "żaneta@przykład.pl"].map((value) => ({ value, text: value })),
  invalid: ["ada", "ada@example", "a b@example.org", "a@example.org\nBcc: b@example.org", "a@b..org"].map(
    (value) => ({ value, message: NOT_AN_EMAIL }),
  ),
};
