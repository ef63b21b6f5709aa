import { expect } from "vitest";
import { readApprovalRules, setApprovalRule } from "#lib/review/rules";
import { test } from "../../test/database-test";
import { addRole, saveRole } from "./edit-roles";
import { readAccess, restrict } from "./restrict";

test("a role that is saved from an older tab keeps what another has changed, and a clash is refused", async ({
  author,
}) => {
  const made = await addRole(author, { area: "admin", name: "Press" });
  const base = await saveRole(author, { ...made, grants: ["asset:delete", "page:read"] });
  const grants = base.grants.filter((grant) => grant !== "asset:delete");
  await saveRole(author, { ...base, base, grants, name: "Media" });
  const saved = await saveRole(author, { ...base, base, grants: [...base.grants, "page:edit"] });
  expect(saved).toMatchObject({
    name: "Media",
    grants: ["asset:read", "page:edit", "page:read", "website:read"],
  });
  await expect(saveRole(author, { ...base, base, name: "News" })).rejects.toMatchObject({ code: "conflict" });
});

test("an access dialog that was opened earlier does not lift an embargo", async ({ author, home }) => {
  const { own: base } = await readAccess(author, { id: home });
  await restrict(author, { ...base, id: home, base, readers: [] });
  await restrict(author, { ...base, id: home, base, visitors: [] });
  expect((await readAccess(author, { id: home })).own).toMatchObject({ readers: [], visitors: [] });
  const { id } = await addRole(author, { area: "admin", name: "Press" });
  await expect(restrict(author, { ...base, id: home, base, readers: [id] })).rejects.toMatchObject({
    code: "conflict",
  });
});

test("an approval rule that a form has not changed stays as another has set it", async ({ author }) => {
  const base = { isRequired: false };
  await setApprovalRule(author, { subject: "page", base, isRequired: true });
  await setApprovalRule(author, { subject: "page", base, isRequired: false });
  const { types } = await readApprovalRules(author, {});
  expect(types.find(({ key }) => key === "page").isRequired).toBe(true);
});
