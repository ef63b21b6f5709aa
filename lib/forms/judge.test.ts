import { expect, test } from "vitest";
import { judge } from "./judge";
import { findLooseCondition, questionsIn } from "./questions";
import { sniffed } from "./take";

const ask = (kind, more = {}, id = "q") => ({ id, type: `question-${kind}`, label: id, ...more });
const verdictOf = (questions, typed, files = [], language = "en") =>
  judge(questionsIn({ questions }), new URLSearchParams(typed), files, language);

test.for([
  ["text", { isRequired: true }, "q=+", "missing"],
  ["text", { minLength: 2, maxLength: 2 }, "q=👩‍👩‍👧é", "👩‍👩‍👧é"],
  ["text", {}, `q=${"x".repeat(1001)}`, "tooLong"],
  ["text", {}, "q=one%0D%0ABcc: two", "one Bcc: two"],
  ["lines", {}, "q=one%0D%0Atwo", "one\ntwo"],
  ["email", {}, "q=+żaneta@przykład.pl+", "żaneta@przykład.pl"],
  ["email", {}, "q=a@example.org%0ABcc: b@example.org", "notAnEmail"],
  ["number", { isRequired: true }, "q=0", 0],
  ["number", {}, "q=-4,5", -4.5],
  ["number", {}, "q=１２", 12],
  ["number", {}, "q=1,500", 1500],
  ["number", {}, "q=1e3", "notANumber"],
  ["number", { isWhole: true }, "q=1.5", "notWhole"],
  ["number", { min: 0 }, "q=-1", "tooLow"],
  ["date", {}, "q=2027-02-30", "notADate"],
  ["date", { max: "2027-01-01" }, "q=2027-01-02", "tooLate"],
  ["choices", { options: "A\nB" }, "q=C", "notListed"],
  ["choices", { options: "A\nB" }, "q=A&q=B", "notListed"],
  ["choices", { options: "A\r\n B \n", style: "several" }, "q=B&q=A", ["A", "B"]],
  ["consent", { isRequired: true }, "", "missingConsent"],
  ["consent", {}, "", false],
  ["file", { isRequired: true }, "q=typed.pdf", "missing"],
])("a %s question with %j reads %s as %j", ([kind, options, typed, expected]) => {
  const { answers, errors } = verdictOf([ask(kind, options)], typed);
  expect(errors.get("q")?.[0] ?? answers[0].value).toEqual(expected);
});

test.for([
  ["de", { isWhole: true }, "1.000", 1000],
  ["de", {}, "1.000", 1000],
  ["de", {}, "1,500", 1.5],
  ["de", {}, "1.234,5", 1234.5],
  ["de", { isWhole: true }, "1,000", ["notWhole"]],
  ["en", { isWhole: true }, "1.000", ["notWhole"]],
  ["en", { isWhole: true }, "1,000", 1000],
  ["de", {}, "1.00.0", ["notANumber", { example: "4,5" }]],
  ["de", { max: 2.125 }, "3", ["tooHigh", { max: "2,125" }]],
])("in %s, a number question with %j reads %s as %j", ([language, options, text, expected]) => {
  const { answers, errors } = verdictOf([ask("number", options)], { q: text }, [], language);
  expect(errors.get("q") ?? answers[0].value).toEqual(expected);
});

test("a question whose condition does not hold is neither required nor kept, and counts as unanswered", () => {
  const questions = [
    ask("choices", { options: "Hire\nOther" }, "topic"),
    ask("text", { isRequired: true, showIf: { question: "topic", is: "Hire" } }, "day"),
    ask("text", { showIf: { question: "day" } }, "hour"),
    ask("text", { showIf: { question: "topic", is: "Hire", isNot: true } }, "what"),
  ];
  const asked = (typed) =>
    verdictOf(questions, typed)
      .answers.map(({ id }) => id)
      .join();
  expect([
    asked("topic=Other&day=x&hour=y"),
    asked("topic=Hire&day=x"),
    [...verdictOf(questions, "topic=Hire").errors.keys()],
  ]).toEqual(["topic,what", "topic,day,hour", ["day"]]);
  expect([
    findLooseCondition({ questions }),
    findLooseCondition({ questions: questions.toReversed() }),
  ]).toEqual([undefined, expect.stringContaining("“what” depends on")]);
});

test.for(
  [
    ["plan.PDF", "%PDF-1.4 ", undefined],
    ["plan.pdf", "<html><script>", "wrongFile"],
    ["plan.exe", "%PDF-1.4 ", "wrongFile"],
    ["plan.pdf", "", "emptyFile"],
    ["plan.pdf", "%PDF-1.4 ".padEnd(1_000_001), "fileTooLarge"],
  ].map(([name, text, error]) => ({ name, text, error })),
)("the file $name is judged by its content too: $error", async ({ name, text, error }) => {
  const file = await sniffed({ question: "q", name, bytes: Buffer.from(text) });
  expect(verdictOf([ask("file", { accept: ["pdf"], maxMb: 1 })], "", [file]).errors.get("q")?.[0]).toBe(
    error,
  );
});
