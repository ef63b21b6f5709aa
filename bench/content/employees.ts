import { capitalized, diceFor, syllables } from "./words";

export interface Employee {
  readonly firstName: string;
  readonly lastName: string;
  readonly email: string;
  readonly jobTitle: string;
  readonly startDate: string;
  readonly salary: number;
  /** The number of an earlier employee. */
  readonly manager: number | null;
}

export const ROWS_PER_PAGE = 50;

const JOBS = [
  "Stagehand",
  "Carpenter",
  "Usher",
  "Dresser",
  "Electrician",
  "Prompter",
  "Accountant",
  "Painter",
];

export function employeeAt(number: number): Employee {
  const dice = diceFor(number);
  const [firstName, lastName] = [syllables(dice, 2), syllables(dice, 3)];
  return {
    firstName: capitalized(firstName),
    lastName: capitalized(lastName),
    email: `${firstName}.${lastName}${number}@example.org`,
    jobTitle: JOBS[dice(JOBS.length)] as string,
    startDate: new Date(Date.UTC(2000, 0, 1 + dice(9000))).toISOString().slice(0, 10),
    salary: 25_000 + dice(60_000),
    manager: number === 0 ? null : Math.floor((number - 1) / 10),
  };
}

/** A list in the order of last names, and what it must answer. */
export interface Question {
  readonly page: number;
  readonly search?: string;
  readonly total: number;
  readonly lastNames: readonly string[];
}

export type Questions = Readonly<Record<"first page" | "last page" | "search", readonly Question[]>>;

/** Each search is for the first two syllables of someone's last name, as typed on the way to finding them. */
export function questionsFor(count: number): Questions {
  const searches = [1, 2, 3, 4, 5].map((number) => {
    const dice = diceFor(number);
    syllables(dice, 2);
    return { search: syllables(dice, 2), found: [] as string[] };
  });
  const everyone = Array.from({ length: count }, (_, number) => {
    const { firstName, lastName, email, jobTitle } = employeeAt(number);
    const text = [firstName, lastName, email, jobTitle].join(" ").toLowerCase();
    for (const { search, found } of searches) if (text.includes(search)) found.push(lastName);
    return lastName;
  }).sort();
  const pageOf = (sorted: readonly string[], page: number): Question => ({
    page,
    total: sorted.length,
    lastNames: sorted.slice((page - 1) * ROWS_PER_PAGE, page * ROWS_PER_PAGE),
  });
  return {
    "first page": [pageOf(everyone, 1)],
    "last page": [pageOf(everyone, Math.ceil(count / ROWS_PER_PAGE))],
    search: searches.map(({ search, found }) => ({ ...pageOf(found.sort(), 1), search })),
  };
}

export function checkAnswer(question: Question, total: number, lastNames: readonly unknown[]): void {
  if (total !== question.total || lastNames.join() !== question.lastNames.join())
    throw new Error(
      `Page ${question.page} of the employees for "${question.search ?? ""}" has ${total} in all from ${lastNames[0]}, not ${question.total} from ${question.lastNames[0]}.`,
    );
}
