import { expect } from "vitest";
import { composePage } from "#lib/pages/compose";
import { anonymous } from "../../test/authors";
import { test } from "../../test/database-test";
import { noteBlock } from "../../test/model";
import { openShare } from "./open-share";
import { listShares, revokeShare, shareDraft } from "./shares";

test("a link shows one draft and its assets in the published site, until it expires or is revoked", async ({
  author,
  desk,
  home,
}) => {
  await desk.publish(home);
  await desk.edit(home, { title: "Secret name" });
  const targets = [await desk.upload("a.txt", "x"), await desk.page(home, "Secret page")];
  const id = await desk.page(home, "Shared", {
    sections: { main: targets.map((entry, index) => noteBlock(`n${index}`, "x", { link: { entry } })) },
  });
  const token = (await shareDraft(author, { id, hours: 2 })).split("/").at(-1);
  const visitor = { ...author, actor: anonymous };

  const { scope, shown } = await openShare(visitor, token);
  const { page, sections } = await composePage({ ...scope, ...shown, website: home });
  expect([page.title, page.website.title, await page.navigation()]).toEqual(["Shared", "Home", []]);
  expect(sections.get("main").map(({ props }) => props.link?.href)).toEqual([
    expect.stringContaining(`a.txt?share=${token}`),
    undefined,
  ]);

  expect(await openShare({ ...visitor, now: new Date(Date.now() + 2.1 * 3_600_000) }, token)).toBeUndefined();
  for (const wrong of ["", token.split(".")[0], `${token}x`])
    expect(await openShare(visitor, wrong)).toBeUndefined();
  await expect(listShares(visitor, { id })).rejects.toMatchObject({ code: "unauthenticated" });
  await revokeShare(author, (await listShares(author, { id }))[0]);
  expect(await openShare(visitor, token)).toBeUndefined();
});
