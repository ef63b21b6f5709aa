import { accountsOf, defineArea } from "footlight";
import { alignRoles } from "#lib/access/roles";
import { bodyOf } from "#lib/mail/deliver";
import { nobody, system } from "#lib/operations/actor";
import { inScope } from "#lib/operations/scope";
import { actorFor } from "#lib/users/identify";
import { createUser } from "#lib/users/manage/add";
import { signIn } from "#lib/users/sign-in";
import { modelWith } from "./model";
import { linkIn } from "./smtp";

export const PASSWORD = "a long way from the quay";

/** The code of the refusal, or "done". */
export const outcomeOf = (promise) =>
  promise.then(
    () => "done",
    (error) => error.code ?? Promise.reject(error),
  );

export const later = (caller, seconds) => ({ ...caller, now: new Date(Date.now() + seconds * 1000) });

/** An area "club" with these options and one member, Mia, and the ways in which tests act on it. */
export async function openClub(author, options = {}, siteOptions = {}) {
  const declared = defineArea("club", {
    roles: { member: {}, patron: {} },
    registration: { role: "member" },
    recovery: { delaySeconds: [0, 0] },
    ...options,
  });
  const model = modelWith({ areas: [declared, defineArea("other")] }, siteOptions);
  const root = { ...author, model, actor: system };
  const visitor = { ...root, actor: nobody, address: "192.0.2.1" };
  await alignRoles(root);

  const add = (name, more = {}) =>
    createUser(root, {
      area: "club",
      name,
      email: `${name.toLowerCase()}@example.org`,
      password: PASSWORD,
      ...more,
    });
  const enter = (login, password = PASSWORD, caller = visitor, area = "club") =>
    signIn(caller, { area, login, password });
  const actorOf = (claim, area = "club") => actorFor(author.db, model.areas.get(area), claim);
  async function mails() {
    const { rows } = await author.pool.query("select * from footlight.mails order by id");
    return rows.map((row) => ({ ...row, ...bodyOf(author, row) }));
  }
  const mia = await add("Mia", { loginName: "Mia" });
  return {
    ...{ root, visitor, mia, add, enter, actorOf, mails },
    who: { area: "club", id: mia.id },
    /** A caller who has just signed in. */
    as: async ({ email, area }) => ({
      ...visitor,
      actor: await actorOf(await enter(email, PASSWORD, visitor, area), area),
    }),
    /** Runs work with the typed API, as a caller. */
    api: (caller, work) => inScope({ ...caller, stage: "live" }, () => work(accountsOf(declared))),
    /** The token in the newest mail whose subject starts so. */
    async token(subject) {
      const mail = (await mails()).findLast((one) => one.subject.startsWith(subject));
      return { area: "club", token: new URL(linkIn(mail)).searchParams.get("t") };
    },
  };
}
