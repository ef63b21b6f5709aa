import { describe, expect } from "vitest";
import { test } from "../../test/posts-on-stages";
import { titlesIn } from "../../test/two-stages";
import { runBulk } from "./bulk";
import { previewBulk } from "./preview-bulk";

describe("a bulk command", () => {
  test("lists what would be refused apart, and offers a missing parent", async ({ admin, desk, home }) => {
    const parent = await desk.page(home, "Parent");
    const ids = [
      await desk.add("post", { title: "Fine" }),
      await desk.add("post"),
      await desk.page(parent, "Child"),
    ];
    const { impact, failures } = await previewBulk(admin, { command: "publish", ids });
    expect(titlesIn(impact).live).toEqual({ appearing: ["Fine"], missing: ["Parent"] });
    expect(failures.map(({ title }) => title)).toEqual(["Untitled", "Child"]);
    const whole = await previewBulk(admin, { command: "publish", ids, alongside: [parent] });
    expect(titlesIn(whole.impact).live).toEqual({ appearing: ["Child", "Fine", "Parent"] });
  });

  test("makes no batch that would do more than was confirmed", async ({ admin, desk, shown }) => {
    const [first, second] = [
      await desk.add("post", { title: "One" }),
      await desk.add("post", { title: "Two" }),
    ];
    const { effects: confirmed } = await previewBulk(admin, { command: "publish", ids: [first, second] });
    await desk.edit(second, { title: "Typed since" });
    expect(await runBulk(admin, { command: "publish", ids: [first], confirmed })).toEqual([]);
    expect(await runBulk(admin, { command: "publish", ids: [second], confirmed })).toMatchObject([
      { isUnconfirmed: true },
    ]);
    expect([await shown(first), await shown(second)]).toEqual([
      ["One", "One"],
      [undefined, undefined],
    ]);
  });

  test("deletes in batches entries that link to each other", async ({ admin, desk, shown }) => {
    const first = await desk.add("post", { title: "One" });
    const second = await desk.add("post", { title: "Two", see: first });
    await desk.publish(first, second);
    const { effects: confirmed } = await previewBulk(admin, { command: "delete", ids: [first, second] });
    for (const id of [first, second])
      expect(await runBulk(admin, { command: "delete", ids: [id], confirmed })).toEqual([]);
    expect(await shown(second)).toEqual([undefined, undefined]);
  });
});
