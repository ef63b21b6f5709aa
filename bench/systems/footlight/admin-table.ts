import { readTable } from "#lib/apps/table";
import type { Caller } from "#lib/operations/operation";
import { checkAnswer, type Question } from "../../content/employees";
import { timed } from "../../measure/turns";

/** Times the query behind the admin's table of employees. */
export function timeTable(caller: Caller, question: Question): Promise<number> {
  const query = { page: String(question.page), q: question.search };
  return timed(
    () => readTable(caller, { app: "company", view: "employee", query }),
    ({ total, rows }) =>
      checkAnswer(
        question,
        total,
        rows.map(({ title }) => title.split(" ")[1]),
      ),
  );
}
