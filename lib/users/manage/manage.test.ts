import { expect } from "vitest";
import { addRole, removeRole, saveRole } from "#lib/access/edit-roles";
import { restrict } from "#lib/access/restrict";
import { listAudit } from "#lib/audit/list";
import { listRevisions } from "#lib/content/history";
import { later, openClub, outcomeOf, PASSWORD } from "../../../test/accounts";
import { test } from "../../../test/database-test";
import { deskFor } from "../../../test/desk";
import { formValuesOf } from "../form-values";
import { acceptInvitation } from "../invitation";
import { completeRescue, restoreAccess } from "../rescue";
import { inviteUser } from "./add";
import {
  deleteUser,
  editUser,
  forcePasswordChange,
  resetTwoFactor,
  setDisabled,
  setVerified,
} from "./change";
import { editUserByForm } from "./edit-by-form";
import { listAccounts, readAccount } from "./read";

const BOSS = ["admin:administrator"];
const admin = {
  roles: {
    manager: { grants: ["admin:manage-users", "*:manage-roles", "page:edit"] },
    publisher: { grants: ["page:publish"] },
    reader: { grants: ["page:read"] },
  },
};

async function openAdmin(author) {
  const club = await openClub(author, {}, { admin });
  return { ...club, staff: (name, roles) => club.add(name, { area: "admin", roles }) };
}

test("the last administrator who can sign in stays, also when two remove each other at once", async ({
  author,
}) => {
  const { staff, root } = await openAdmin(author);
  const ann = await staff("Ann", BOSS);
  await inviteUser(root, { area: "admin", name: "Ivy", email: "ivy@example.org", roles: BOSS });
  const who = { area: "admin", id: ann.id };
  for (const refused of [
    () => deleteUser(root, who),
    () => setDisabled(root, { ...who, isDisabled: true }),
    () => editUser(root, { ...who, roles: [] }),
  ]) {
    await expect(refused()).rejects.toThrow("Ann is the last administrator who can sign in.");
  }
  const bob = await staff("Bob", BOSS);
  expect((await Promise.all([ann, bob].map((user) => outcomeOf(deleteUser(root, user))))).sort()).toEqual([
    "done",
    "in-use",
  ]);
});

test("nobody gives, takes or takes over more than they hold", async ({ author, home }) => {
  const { staff, as, root, who } = await openAdmin(author);
  const [max, ann, rex] = [
    await staff("Max", ["admin:manager"]),
    await staff("Ann", BOSS),
    await staff("Rex", []),
  ];
  const manager = await as(max);
  const give = (user, ...roles) => editUser(manager, { area: "admin", id: user.id, roles });
  await give(rex, "admin:reader");
  const role = await addRole(manager, { area: "admin", name: "Helper" });
  await saveRole(manager, { ...role, grants: ["page:edit"] });

  const beyond = [
    () => give(rex, "admin:publisher"),
    () => give(max, "admin:manager", ...BOSS),
    () => inviteUser(manager, { area: "admin", name: "Eve", email: "eve@example.org", roles: BOSS }),
    () => editUser(manager, { area: "admin", id: ann.id, email: "max@example.net" }),
    () => resetTwoFactor(manager, ann),
    () => saveRole(manager, { ...role, grants: ["*:edit"] }),
    () => saveRole(manager, { id: "admin:manager", name: "Manager", grants: ["page:publish"] }),
    () => saveRole(manager, { id: "admin:publisher", name: "Publisher", grants: [] }),
    () => saveRole(manager, { id: BOSS[0], name: "Boss", grants: [] }),
    () => listAccounts(manager, { area: "club" }),
    () => deleteUser(manager, who),
    // The role has no more grants than Max's, but sees what he does not.
    () => restrict(root, { id: home, readers: [role.id] }).then(() => give(max, "admin:manager", role.id)),
  ];
  for (const attempt of beyond) expect(await outcomeOf(attempt()), String(attempt)).toBe("forbidden");
  expect(await outcomeOf(deleteUser(manager, { ...who, area: "admin" }))).toBe("not-found");
  await expect(editUser(root, { ...who, roles: BOSS })).rejects.toThrow('"Club" has no role');
  await expect(removeRole(root, role)).rejects.toThrow("the access of some entries names it");
});

test("a forced change holds a signed-in user at once", async ({ author }) => {
  const { enter, actorOf, root, who } = await openClub(author);
  const claim = await enter("mia");
  await forcePasswordChange(root, who);
  expect((await actorOf(claim)).hold).toBe("change-password");
});

test("a deleted author's name stays in the history, and their address is free again", async ({ author }) => {
  const { staff, as, root } = await openAdmin(author);
  const [, bob] = [await staff("Ann", BOSS), await staff("Bob", BOSS)];
  const id = await deskFor(await as(bob)).website();
  await deleteUser(root, bob);
  expect(JSON.stringify(await listRevisions(root, { id }))).toContain("Bob");
  expect(await outcomeOf(readAccount(root, bob))).toBe("not-found");
  await staff("Bob", []);
  expect((await listAccounts(root, { area: "admin" })).total).toBe(2);
});

test("restoring access makes any address an enabled administrator's, by a link that lasts an hour", async ({
  author,
}) => {
  const { staff, root, visitor, actorOf } = await openAdmin(author);
  const rex = await staff("Rex", []);
  await setDisabled(root, { ...rex, isDisabled: true });
  for (const [email, isNew] of [
    [rex.email, false],
    ["new@example.org", true],
  ]) {
    const restored = await restoreAccess(root, { email });
    const given = {
      area: "admin",
      token: new URL(restored.link).searchParams.get("t"),
      password: "salt in the curtains",
    };
    expect(await outcomeOf(completeRescue(later(visitor, 3601), given))).toBe("expired");
    expect([restored.isNew, await actorOf(await completeRescue(visitor, given), "admin")]).toMatchObject([
      isNew,
      { email, roles: BOSS },
    ]);
  }
});

test("the audit log covers content, releases, accounts and permissions, and is filtered", async ({
  author,
}) => {
  const { staff, as, root } = await openAdmin(author);
  const ann = await as(await staff("Ann", BOSS));
  const desk = deskFor(ann);
  const home = await desk.website("100% home");
  for (const lead of ["a", "b"]) await desk.edit(home, { fields: { lead } }, { autosave: true });
  await desk.publish(home);
  await restrict(ann, { id: home, visitors: ["club"] });
  await outcomeOf(desk.page(home, "Refused", {}, "admin"));
  const events = async (filter) => (await listAudit(root, filter)).map(({ event }) => event).reverse();
  expect(await events({ who: "ANN" })).toEqual([
    "signed-in",
    "created",
    "edited",
    "published",
    "access-changed",
  ]);
  expect(await events({ what: "releases" })).toEqual(["published"]);
  expect(await events({ about: "%", what: "content" })).toEqual(["created", "edited"]);
  expect(await events({ who: "192.0.2.1", what: "accounts" })).toEqual(["signed-in"]);
  expect(await events({ to: "2020-01-01" })).toEqual([]);
  expect(await events({ from: "2020-01-01", subject: home })).toHaveLength(4);
});

test("correcting an invited user's address invites them there, and deleting a member takes only their own mail", async ({
  author,
}) => {
  const { root, mails } = await openClub(author);
  const invite = (area) => inviteUser(root, { area, name: "Ivy", email: "ivy@example.com" });
  const [ivy, namesake] = [await invite("club"), await invite("other")];
  await editUser(root, { area: "club", id: ivy.id, email: "ivy@example.org" });
  await deleteUser(root, namesake);
  expect((await mails()).map(({ recipient, subject }) => `${recipient} ${subject}`)).toEqual(
    ["com", "org"].map((ending) => `ivy@example.${ending} You are invited · own.test · Club`),
  );
});

test("an invitation outlasts a change of role, and gives the new role", async ({ author }) => {
  const { root, visitor, token, actorOf } = await openClub(author);
  const ivy = await inviteUser(root, {
    area: "club",
    name: "Ivy",
    email: "ivy@example.org",
    roles: ["club:member"],
  });
  await editUser(root, { area: "club", id: ivy.id, roles: ["club:patron"] });
  const claim = await acceptInvitation(visitor, { ...(await token("You are invited")), password: PASSWORD });
  expect((await actorOf(claim)).roles).toEqual(["club", "club:patron"]);
});

test("an administrator can't lock themselves out, even when there is another", async ({ author }) => {
  const { add, as, enter, visitor } = await openClub(
    author,
    {},
    { admin: { verification: { isRequired: true } } },
  );
  const staff = (name) => add(name, { area: "admin", roles: BOSS, isVerified: true });
  const [ann, bob] = [await staff("Ann"), await staff("Bob")];
  const caller = await as(ann);
  await expect(setDisabled(caller, { ...ann, isDisabled: true })).rejects.toThrow("disable your own account");
  await expect(setVerified(caller, { ...ann, isVerified: false })).rejects.toThrow("your own address");
  await editUser(caller, { area: "admin", id: ann.id, email: "ann@example.ner" });
  expect((await readAccount(caller, ann)).pendingEmail).toBe("ann@example.ner");
  expect(await outcomeOf(enter(ann.email, PASSWORD, visitor, "admin"))).toBe("done");
  expect(await outcomeOf(setDisabled(caller, { ...bob, isDisabled: true }))).toBe("done");
});

test("a form that was opened earlier brings back neither a removed role nor an old address", async ({
  author,
}) => {
  const { root, who } = await openClub(author);
  const base = formValuesOf(await editUser(root, { ...who, roles: ["club:member", "club:patron"] }));
  await editUser(root, { ...who, roles: ["club:member"], email: "mia@example.net" });
  const save = (name) => {
    const form = `name=${name}&email=mia@example.org&loginName=Mia&roles=club:member&roles=club:patron`;
    return editUserByForm(root, { ...who, part: "account", form, base });
  };
  expect(await save("Maria")).toEqual({ isLinkMailed: false });
  await expect(save("Marie")).rejects.toThrow("“Name” was changed to “Maria”");
  expect(await readAccount(root, who)).toMatchObject({
    name: "Maria",
    email: "mia@example.net",
    roles: ["club:member"],
  });
});
