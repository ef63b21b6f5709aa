import { setTimeout as sleep } from "node:timers/promises";
import type { Place } from "../content/pages";
import { atMost, type Line } from "../measure/report";
import { countStatements } from "../measure/statement-counter";
import { eachOf, repeat } from "../measure/turns";
import { fetchPage, visitsTo } from "../measure/visits";
import type { Rig } from "../rig/rig";

const REQUESTS = 7;
/** A transaction may end after the reply has. */
const AFTERMATH_MS = 60;

/** The request with the fewest counts, since the statements of a job that runs beside one can only add to them. */
export async function measureStatements({ content: { tree }, systems, keep }: Rig): Promise<Line[]> {
  const pages: [string, Place][] = [
    ["a page of the menu", tree.branch],
    [`a page at depth ${tree.deepest.path.split("/").length - 1}`, tree.deepest],
    ["the page of 200 components", tree.long],
  ];
  const places = pages.map(([, place]) => place);
  const counts = await eachOf(systems, async (system) => {
    const counter = await keep(countStatements(system.databaseUrl));
    const { url } = await keep(system.start({ isUncached: true, databaseUrl: counter.url }));
    return eachOf(visitsTo(places, tree, system.uncachedPath), async (visit) => {
      const requests = await repeat(REQUESTS, async () => {
        counter.take();
        await fetchPage(url, visit);
        await sleep(AFTERMATH_MS);
        return counter.take();
      });
      const kinds = requests.sort((a, b) => a.length - b.length)[0] ?? [];
      console.log(`${system.name} ${visit.path}: ${kinds.join(" ")}`);
      return kinds.length;
    });
  });
  return pages.map(([name], index) => ({
    work: `SQL statements for ${name}`,
    unit: "",
    figures: counts.map((ofSystem) => ofSystem[index]),
    target: atMost(4),
  }));
}
