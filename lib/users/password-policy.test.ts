import { definePasswordValidator } from "footlight";
import { expect } from "vitest";
import { openClub, PASSWORD } from "../../test/accounts";
import { test } from "../../test/database-test";
import { changePassword } from "./own-account";

const unmetIn = ({ api, visitor }, password) =>
  api(visitor, async ({ passwordPolicy }) =>
    (await passwordPolicy.check(password, { email: "Mia@example.org", loginName: "Marguerite" }))
      .map(({ key }) => key)
      .join(),
  );

test("the default policy", async ({ author }) => {
  const club = await openClub(author);
  const expected = {
    "nine char": "length",
    "ten chars!": "",
    "🎭🎪🎟🎬🎨": "length",
    ["quays".repeat(60)]: "",
    [`${"quays".repeat(60)}!`]: "length",
    abcdabcdabcd: "distinct",
    "MIA@example.org": "not-personal",
    marguerite: "not-personal",
    aBcDeFgHiJk: "not-run",
    "9876543210": "not-run",
    "1234567890": "not-run",
    "1234567891": "",
  };
  for (const [password, unmet] of Object.entries(expected))
    expect(await unmetIn(club, password), password).toBe(unmet);
  await expect(
    changePassword(await club.as(club.mia), { currentPassword: PASSWORD, password: PASSWORD }),
  ).rejects.toThrow("Not your current password");
});

test("an area's options lie over the site's, and an async validator waits for the others", async ({
  author,
}) => {
  const asked = [];
  const notLeaked = definePasswordValidator("not-leaked", {
    criterion: ({ list }) => `Not among ${list.length} leaked ones`,
    test: async (password, _context, { list }) => (asked.push(password), !list.includes(password)),
  });
  const club = await openClub(
    author,
    { passwordPolicy: { minLength: 6, extend: [notLeaked({ list: ["hunter2"] })] } },
    { passwordPolicy: { minLength: 20, distinct: 3, maxLength: 2048 } },
  );
  asked.length = 0;
  const { description } = club.api(club.visitor, ({ passwordPolicy }) => passwordPolicy.describe());
  expect(description).toMatch(/^6 to 2048 characters\. At least 3 different.*Not among 1 leaked ones\.$/);
  await expect(club.add("A", { password: "aaaaaa" })).rejects.toThrow("At least 3 different");
  await expect(club.add("A", { password: "hunter2" })).rejects.toThrow("Not among 1 leaked ones");
  await expect(club.add("A", { password: "hunter3", area: "other" })).rejects.toThrow("20 to 2048");
  expect(await unmetIn(club, "hunter2")).toBe("");
  expect(asked).toEqual(["hunter2"]);
});

test("a policy that is replaced keeps only the outer lengths", async ({ author }) => {
  const hasSpace = definePasswordValidator("space", {
    criterion: () => "A space",
    test: (password) => password.includes(" "),
  });
  const club = await openClub(author, { passwordPolicy: { replace: [hasSpace()] } });
  expect(await Promise.all(["aa aaa", "a a", "abcdefgh"].map((password) => unmetIn(club, password)))).toEqual(
    ["", "length", "space"],
  );
});
