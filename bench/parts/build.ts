import { atMostTimes, type Line } from "../measure/report";
import { eachOf } from "../measure/turns";
import type { Rig } from "../rig/rig";
import { Footlight } from "../systems/footlight/footlight";

/** Each build runs once, without the cache of an earlier one and without a check of types. */
export async function measureBuild({ workspace, systems }: Rig): Promise<Line[]> {
  const empty = new Footlight(workspace);
  await eachOf([empty, ...systems], (system) => system.seed());
  const [withNone, withAll, payload] = await eachOf([empty, ...systems], (system) => system.build());
  return [
    { work: "production build", unit: "s", figures: [withAll, payload], target: atMostTimes(0.5) },
    { work: "production build", unit: "s", figures: [withAll, withNone], beside: "no content" },
  ];
}
