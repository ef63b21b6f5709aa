import type { FieldFixture } from "../conformance";
import { type AnswerTest, condition } from ".";

export const fixture: FieldFixture<AnswerTest | null> = {
  create: condition,
  valid: [
    { value: { question: "topic", is: "Hire", isNot: false }, text: "If an earlier question is “Hire”" },
    { value: { question: "name", is: "", isNot: true }, text: "If an earlier question is not answered" },
  ],
  invalid: [],
};
