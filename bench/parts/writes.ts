import { randomUUID } from "node:crypto";
import { atMost, atMostTimes, type Line } from "../measure/report";
import { eachOf, inTurns, median, repeat } from "../measure/turns";
import { send } from "../measure/request";
import { BROWSER_HEADERS, fetchPage, htmlOf } from "../measure/visits";
import type { Rig } from "../rig/rig";

const ROUNDS = 4;
const EDITS = 20;
const WARM_UP = 10;
const PUBLISHES = 100;

/** Saves a page of twelve components with a new lead, and publishes it. Visitors must then see that lead. */
export async function measureWrites({ content: { tree }, systems, keep }: Rig): Promise<Line[]> {
  const sides = await eachOf(systems, async (system) => {
    const server = await keep(system.start());
    return { url: server.url, api: await system.connect(server) };
  });
  const results = await inTurns(sides, ROUNDS, async ({ url, api }) => {
    const edits = await repeat(EDITS, async () => {
      const lead = `Edit ${randomUUID()}.`;
      return { lead, save: await api.saveDraft(tree.edited, lead), publish: await api.publish(tree.edited) };
    });
    await fetchPage(url, { path: tree.edited.path, fragments: edits.slice(-1).map(({ lead }) => lead) });
    return edits;
  });
  const mediansOf = (step: "save" | "publish"): number[] =>
    results.map((rounds) => median(rounds.flat().map((edit) => edit[step])));
  return [
    { work: "save a draft", unit: "ms", figures: mediansOf("save"), target: atMostTimes(0.25) },
    { work: "publish", unit: "ms", figures: mediansOf("publish"), target: atMostTimes(0.25) },
  ];
}

/** From the answer to a publish until the first request for which a second process on the database sends the new page. */
export async function measureFollowing({ content: { tree }, footlight, keep }: Rig): Promise<Line[]> {
  const api = await footlight.connect(await keep(footlight.start()));
  const page = (await keep(footlight.start())).url + tree.edited.path;
  const shows = async (lead: string): Promise<boolean> =>
    htmlOf(await send(page, BROWSER_HEADERS)).includes(lead);
  const times = await repeat(WARM_UP + PUBLISHES, async () => {
    const lead = `Edit ${randomUUID()}.`;
    await api.saveDraft(tree.edited, lead);
    await api.publish(tree.edited);
    const start = performance.now();
    for (let asked = 0; asked < 10_000; asked = performance.now() - start)
      if (await shows(lead)) return asked;
    throw new Error("The second process keeps the old page.");
  });
  const measured = times.slice(WARM_UP);
  return [
    { work: "another process follows, median", unit: "ms", figures: [median(measured)], target: atMost(100) },
    {
      work: "another process follows, slowest",
      unit: "ms",
      figures: [Math.max(...measured)],
      target: atMost(100),
    },
  ];
}
