import { expect } from "vitest";
import { translate } from "#lib/translations/translate";
import { test } from "../../test/database-test";
import { openForm, sendTo } from "../../test/forms";
import { followRenamedOptions } from "./follow-options";
import { findLooseCondition } from "./questions";

const HIRE = { question: "topic", is: "Hire", isNot: false };
const questionsWith = (options, showIf = HIRE) => [
  { id: "topic", type: "question-choices", label: "Topic", options: options.replaceAll(",", "\n") },
  { id: "guests", type: "question-number", label: "Guests", isWhole: true, showIf },
];

function afterSaves(saves) {
  let data = { questions: questionsWith("Tickets,Hire,Other") };
  for (const options of saves)
    data = followRenamedOptions({ questions: questionsWith(options, data.questions[1].showIf) }, data);
  return data;
}

test.for([
  [["Tickets,Rent,Other"], "Rent"],
  [["Karten,Miete,Anderes"], "Miete"],
  [["New,Tickets,Rent,Other,Last"], "Rent"],
  [["Hire,Other,Tickets"], "Hire"],
  [["Tickets,,Other", "Tickets,Re,Other", "Tickets,Rent,Other"], "Rent"],
  [["", "Karten", "Karten,Miete", "Karten,Miete,And", "Karten,Miete,Anderes"], "Miete"],
])("after the saves %j, a condition on Hire is on %s", ([saves, is]) => {
  expect(afterSaves(saves).questions[1].showIf).toEqual({ ...HIRE, is });
});

test.for(["Tickets,Other", "Tickets,Other,New", "Karten,Anderes"])(
  "a condition does not pass to another option when %s are left, and the author is told",
  (options) => {
    expect(findLooseCondition(afterSaves([options]))).toContain("“Guests” depends on the option “Hire”");
  },
);

test("a translated form keeps its conditions, and reads numbers in its own language", async ({ author }) => {
  const site = {
    locales: [
      { code: "en", label: "English" },
      { code: "de", label: "Deutsch" },
    ],
  };
  const questions = questionsWith("Tickets,Hire");
  const { desk, id, origin, send, stored } = await openForm(author, { questions }, { localized: true }, site);
  const german = await translate(desk.caller, { id, locale: "de" });
  await desk.edit(german.id, { questions: questionsWith("Karten") });
  await expect(desk.publish(german.id)).rejects.toThrow("depends on the option “Hire”");
  await desk.edit(german.id, { questions: questionsWith("Karten,Miete") });
  await desk.publish(german.id);

  await sendTo(origin, german.id, { topic: "Miete", guests: "1.000" });
  expect(await send({ topic: "Hire", guests: "1.000" })).toEqual({ guests: "notWhole" });
  expect(await stored()).toMatchObject([{ answers: [{ value: ["Miete"] }, { value: 1000 }] }]);
});

test("a form without a language of its own reads numbers as its website does", async ({ author, home }) => {
  const { desk, send, stored } = await openForm(author);
  await desk.edit(home, { language: "de" });
  await desk.publish(home);
  await send({ name: "Ann", sum: "1.000" });
  expect((await stored())[0].answers[2].value).toBe(1000);
});
