import { randomUUID } from "node:crypto";
import { atMostTimes, type Line } from "../measure/report";
import { eachOf, inTurns, median, repeat } from "../measure/turns";
import { fetchPage } from "../measure/visits";
import type { Rig } from "../rig/rig";

const ROUNDS = 4;
const EDITS = 20;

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
