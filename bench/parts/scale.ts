import { getDraft } from "#lib/content/heads";
import { move } from "#lib/content/move";
import { readTimeline, REVISIONS_PER_PAGE } from "#lib/history/timeline";
import type { Caller } from "#lib/operations/operation";
import { listChildren } from "#lib/pages/list-pages";
import { readLineage } from "#lib/pages/read-lineage";
import { publishMove } from "#lib/publishing/publish-move";
import { type Question, type Questions, questionsFor } from "../content/employees";
import type { Place } from "../content/pages";
import { diceFor } from "../content/words";
import { atMost, atMostTimes, type Line } from "../measure/report";
import { eachOf, inTurns, median, mediansInTurns, timed } from "../measure/turns";
import { fetchPage, type Visit, visitsTo } from "../measure/visits";
import { contentOf, type Rig } from "../rig/rig";
import { timeTable } from "../systems/footlight/admin-table";
import { pageId } from "../systems/footlight/documents";
import { Footlight } from "../systems/footlight/footlight";
import type { Content } from "../systems/system";

const FACTOR = 10;
const BESIDE = "the base size";

interface Side extends Content {
  readonly url: string;
  readonly caller: Caller;
  readonly questions: Questions;
}

function expect(isRight: boolean, what: string): void {
  if (!isRight) throw new Error(`${what} is not as it was seeded.`);
}

const dice = diceFor(0);

async function timePage({ url, tree }: Side): Promise<number> {
  const [visit] = visitsTo([tree.ordinary[dice(tree.ordinary.length)] as Place], tree);
  return (await fetchPage(url, visit as Visit)).milliseconds;
}

/** What the tree's screen reads to unfold down to the deepest page. */
function timeTree({ caller, tree }: Side): Promise<number> {
  const id = pageId(tree.deepest.number);
  return timed(
    async () => {
      const lineage = await readLineage(caller, { id });
      return listChildren(caller, {
        lists: [null, ...lineage.map((page) => page.id)].map((parent) => ({ parent })),
      });
    },
    (lists) =>
      expect(
        lists.some(({ rows }) => rows.some((row) => row.id === id)),
        "The tree",
      ),
  );
}

function timeHistory({ caller, tree, revisions }: Side): Promise<number> {
  return timed(
    () => readTimeline(caller, { id: pageId(tree.deepest.number) }),
    ({ moments }) => expect(moments.length === Math.min(revisions, REVISIONS_PER_PAGE), "The history"),
  );
}

/** Moves the branch below its neighbour, looks for its deepest page there, and moves it back. */
async function timeMoves({ caller, tree, url }: Side): Promise<{ draft: number; release: number }[]> {
  const id = pageId(tree.branch.number);
  const moveTo = async (
    parent: Place,
    position: "first" | "last",
  ): Promise<{ draft: number; release: number }> => {
    const input = {
      id,
      position,
      parent: pageId(parent.number),
      baseRevision: (await getDraft(caller.db, id)).revision,
    };
    const draft = await timed(
      () => move(caller, input),
      (moved) => expect(moved.parent === input.parent, "The draft"),
    );
    const release = await timed(
      () => publishMove(caller, { id }),
      ({ published }) => expect(published === 1, "The release"),
    );
    return { draft, release };
  };
  const [home, neighbour] = [tree.all[0], tree.menu.at(-1)] as [Place, Place];
  const moves = [];
  try {
    moves.push(await moveTo(neighbour, "last"));
    await fetchPage(url, {
      path: neighbour.path + tree.deepest.path,
      fragments: [`<h1>${tree.deepest.title}</h1>`],
    });
  } finally {
    moves.push(await moveTo(home, "first"));
  }
  return moves;
}

/** Footlight with ten times the content, beside itself. The admin's operations are called in this process. */
export async function measureScale({ workspace, content: base, keep }: Rig): Promise<Line[]> {
  const contents = [contentOf(base.size * FACTOR), base];
  const sides = await eachOf(contents, async (content): Promise<Side> => {
    const footlight = new Footlight(workspace, content);
    const { url } = await keep(footlight.start({ isUncached: true }));
    const { caller } = await keep(footlight.openAsAuthor());
    return { ...content, url, caller, questions: questionsFor(content.employees) };
  });
  const compare = async (
    work: string,
    calls: number,
    time: (side: Side, call: number) => Promise<number>,
  ): Promise<Line> => ({
    work: `at ten times the size: ${work}`,
    unit: "ms",
    figures: await mediansInTurns(sides, { rounds: 3, calls }, time),
    beside: BESIDE,
    target: atMostTimes(2),
  });
  const lines = [
    await compare("an uncached page", 40, timePage),
    ...(await eachOf(["first page", "last page", "search"] as const, (name) =>
      compare(`the table's ${name}`, 5, ({ caller, questions }, call) =>
        timeTable(caller, questions[name][call % questions[name].length] as Question),
      ),
    )),
    await compare("the page tree", 10, timeTree),
    await compare("a page's history", 5, timeHistory),
  ];
  const moves = await inTurns(sides, 3, timeMoves);
  const descendants = Math.floor((sides[0] as Side).tree.ordinary.length / 2).toLocaleString("en");
  const moving = (work: string, step: "draft" | "release"): Line => ({
    work: `${work} a page with ${descendants} descendants`,
    unit: "ms",
    figures: moves.map((rounds) => median(rounds.flat().map((one) => one[step]))),
    beside: BESIDE,
    target: atMost(1000),
  });
  return [...lines, moving("moving", "draft"), moving("publishing the move of", "release")];
}
