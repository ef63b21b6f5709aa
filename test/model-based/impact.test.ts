import { expect } from "vitest";
import { isRefusal } from "#lib/operations/refusal";
import { ada, ben } from "../authors";
import { test } from "../database-test";
import { addAuthor } from "../desk";
import { NO_TIME_LIMIT, untilStalled } from "../progress";
import { deskOnStages } from "./site";
import { STEPS, WEIGHTS } from "./steps";
import { World } from "./world";

const SEEDS = (process.env.MODEL_SEEDS ?? "1").split(",").map(Number);
const STEP_COUNT = Number(process.env.MODEL_STEPS ?? 350);
if (![...SEEDS, STEP_COUNT].every(Number.isInteger))
  throw new Error("MODEL_SEEDS takes whole numbers with commas between them, and MODEL_STEPS one.");

/** A run that has not met all of these has not tested what it claims to. */
const MUST_HAPPEN = [
  ...Object.keys(STEPS),
  ...["appearing", "changing", "disappearing", "moving", "missing", "losing"],
  ...[
    "one click",
    "confirmation",
    "outdated confirmation",
    "rollback of both stages",
    "refused: needs-approval",
  ],
];

const ROUND = Object.keys(STEPS).flatMap((name) => Array(WEIGHTS[name] ?? 1).fill(name));

test.for(SEEDS)(
  "each stage changes as the impact said, and shows no word that nobody published (seed %i)",
  NO_TIME_LIMIT,
  (seed, { author, pool }) =>
    untilStalled(async ({ advance }) => {
      for (const one of [ada, ben]) await addAuthor(pool, one);
      const world = new World(deskOnStages(author), seed);
      const home = await world.desk.website();
      await world.desk.page(home, "Posts", { layout: "template" });
      await world.desk.add("notice", { title: "Notice" });
      await world.type(await world.desk.draft(home), "footer");
      await world.desk.publishAll(home);
      for (const marker of world.holders.keys()) world.published.live.add(marker);
      await world.look();

      const taken = [];
      const round = [];
      while (taken.length < STEP_COUNT) {
        if (round.length === 0) round.push(...ROUND);
        const [name] = round.splice(Math.floor(world.random() * round.length), 1);
        advance(`step ${taken.push(name)}, ${name}`);
        try {
          const step = Promise.resolve(STEPS[name](world));
          if (await step.catch((error) => (isRefusal(error) ? false : Promise.reject(error))))
            world.note(name);
          await world.look();
          world.checkMarkers();
        } catch (error) {
          error.message = `Seed ${seed}, step ${taken.length} (${taken.slice(-6).join(" > ")}): ${error.message}`;
          throw error;
        }
      }
      if (process.env.MODEL_STEPS) console.log(world.seen);
      expect(
        MUST_HAPPEN.filter((name) => !world.seen[name]),
        "These never happened. Take more steps.",
      ).toEqual([]);
    }),
);
