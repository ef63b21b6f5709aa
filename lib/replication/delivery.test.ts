import { expect } from "vitest";
import { readDashboard } from "#lib/overview/dashboard";
import { ben } from "../../test/authors";
import { soon, test } from "../../test/stages";
import { readDelivery } from "./delivery";
import { describeDelivery } from "./describe-delivery";

const DONE = "Published “Home” to Live.";
const writer = { ...ben, roles: [], grants: ["*:read"] };

test("a release is called published only once an instance has it, and the dashboard names those that are down", async ({
  stages,
}) => {
  const cluster = await stages({ preview: [], live: ["a", "b"] });
  const caller = { ...cluster.caller, actor: writer };
  const message = async (stage?) => describeDelivery(DONE, await readDelivery(caller, { stage }));
  const obstacles = async () => (await readDashboard(caller, {})).obstacles;
  const down = (key) => `The instance “${key}” of Live can’t be reached.`;
  await cluster.level();
  cluster.a.cut();
  cluster.b.cut();
  await cluster.desk.publish(await cluster.desk.website());

  await soon(message).toBe(`The change is queued, and has not reached Live yet. ${down("a")} ${down("b")}`);
  expect(await message("preview")).toBe(DONE);
  expect(await obstacles()).toEqual([down("a"), down("b")]);
  await cluster.mend("a");
  await soon(message).toBe(`${DONE} Some visitors don’t see the change yet. ${down("b")}`);
  await cluster.mend("b");
  await soon(message).toBe(DONE);
  await soon(obstacles).toEqual([]);
});

test("an instance that waits for a decision, or for replication to resume, is named", async ({
  stages,
  pool,
}) => {
  const cluster = await stages({ live: ["a"] });
  await cluster.desk.publish(await cluster.desk.website());
  await cluster.level();
  await cluster.restart({ isPaused: true });
  expect((await readDashboard(cluster.caller, {})).obstacles).toEqual([
    "The instance “a” of Live gets nothing while replication is paused.",
  ]);

  await cluster.stop();
  await pool.query("delete from footlight.installation");
  await cluster.restart();
  await soon(async () => (await readDashboard(cluster.caller, {})).obstacles).toEqual([
    "The instance “a” of Live waits for an administrator’s decision.",
  ]);
  expect(describeDelivery(DONE, await readDelivery(cluster.caller, {}))).toContain("has not reached Live");
});
