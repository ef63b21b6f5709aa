import { expect } from "vitest";
import { publish } from "#lib/publishing/publish";
import { unpublish } from "#lib/publishing/unpublish";
import { test } from "../../test/stages";
import { readTimeline } from "./timeline";

test("the history names the stage of each release, in the order of their times", async ({ stages }) => {
  const { desk, caller } = await stages({ preview: [], www: [] });
  const home = await desk.website();
  await desk.publish(home);
  // These put Preview's release numbers ahead of those of the last stage.
  for (const title of ["One", "Two"])
    await publish(caller, { ids: [await desk.page(home, title)], stage: "preview" });
  const id = await desk.page(home, "Visit");
  await publish(caller, { ids: [id], stage: "preview" });
  await desk.publish(id);
  await unpublish(caller, { ids: [id], stage: "www" });

  const [first, last] = caller.topology.stages.map(({ label }) => label);
  const { moments } = await readTimeline(caller, { id });
  expect(moments[0].releases).toMatchObject([
    { stage: first, isRemoval: false },
    { stage: last, isRemoval: false },
    { stage: last, isRemoval: true },
  ]);
});

test("the history names no stage where there is only one", async ({ desk }) => {
  const id = await desk.website();
  await desk.publish(id);
  const { moments } = await readTimeline(desk.caller, { id });
  expect(moments[0].releases.map(({ stage }) => stage)).toEqual([undefined]);
});
