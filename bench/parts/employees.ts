import { type Question, questionsFor } from "../content/employees";
import { atMostTimes, type Line } from "../measure/report";
import { eachOf, mediansInTurns } from "../measure/turns";
import type { Rig } from "../rig/rig";
import { timeTable } from "../systems/footlight/admin-table";

const SHARES = [
  ["first page", 0.5],
  ["last page", 0.5],
  ["search", 0.1],
] as const;

/** Fifty rows in the order of last names, with the total. */
export async function measureEmployees({ content, footlight, systems, keep }: Rig): Promise<Line[]> {
  const questions = questionsFor(content.employees);
  const apis = await eachOf(systems, async (system) => system.connect(await keep(system.start())));
  const { caller } = await keep(footlight.openAsAuthor());
  const sides = [
    (question: Question) => timeTable(caller, question),
    ...apis.map((api) => api.listEmployees),
  ];
  const lines = await eachOf(SHARES, async ([name, share]): Promise<Line[]> => {
    const asked = questions[name];
    const [table, own, payload] = await mediansInTurns(sides, { rounds: 5, calls: 10 }, (ask, call) =>
      ask(asked[call % asked.length] as Question),
    );
    const target = atMostTimes(share);
    return [
      { work: `employees by the API: ${name}`, unit: "ms", figures: [own, payload], target },
      {
        work: `the admin table's query: ${name}`,
        unit: "ms",
        figures: [table, payload],
        beside: "Payload's API",
        target,
      },
    ];
  });
  return lines.flat();
}
