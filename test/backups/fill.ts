import { accountsOf, content, richTextFromHtml, scheduleJob } from "footlight";
import { query } from "footlight/db";
import { TOTP } from "otpauth";
import { addRole, saveRole } from "#lib/access/edit-roles";
import { createToken } from "#lib/api/tokens";
import { fileAway, saveFolder } from "#lib/assets/folders";
import { submitForm } from "#lib/forms/submit";
import { nobody } from "#lib/operations/actor";
import { addComment } from "#lib/review/comments";
import { requestReview } from "#lib/review/review";
import { setApprovalRule } from "#lib/review/rules";
import { shareDraft } from "#lib/sharing/shares";
import { translate } from "#lib/translations/translate";
import { findAuthor } from "#lib/users/identify";
import { signInByProvider } from "#lib/users/provider-sign-in";
import { acceptTerms } from "#lib/users/terms";
import { beginTwoFactor, confirmTwoFactor } from "#lib/users/two-factor";
import { readWebhook, saveWebhook } from "#lib/webhooks/manage";
import { deskFor } from "../desk";
import { png } from "../pictures";
import { book, club, reminder } from "./site";

const PASSWORD = "a long way from the quay";

/** Stores one of everything. It gives what only the users would know, and the ids of what they made. */
export async function fill(system) {
  const root = deskFor(system);
  const people = await root.asCode(() => addPeople(root));
  const desk = deskFor(await callerFor(system, people.ada));
  const hook = await saveWebhook(desk.caller, {
    url: "https://hooks.example.org/library",
    events: ["form.submitted"],
  });
  const pages = await addPages(desk);
  const library = await desk.asCode(() => addLibrary(desk, pages));
  return {
    ids: { ...people, ...pages, ...library, hook: hook.id, form: await addForm(desk) },
    password: PASSWORD,
    ...(await setUpTwoFactor(desk.caller)),
    token: await createToken(desk.caller, { name: "Catalogue", role: people.role }),
    webhookSecret: (await readWebhook(desk.caller, { id: hook.id, limit: 1 })).secret,
    sharedLink: await shareDraft(desk.caller, { id: pages.about, hours: 24 }),
    book: await desk.asCode(async () => {
      const { data, props } = await content.get(book, library.book);
      return { data, coverSizes: props.cover.srcSet };
    }, "live"),
  };
}

const callerFor = async (system, id) => ({ ...system, actor: await findAuthor(system.db, id) });

async function addPeople(root) {
  const role = await addRole(root.caller, { area: "admin", name: "Reviewer" });
  await saveRole(root.caller, { ...role, grants: ["book:approve"] });
  const add = async (area, name, roles, more = {}) => {
    const account = { name, email: `${name.toLowerCase()}@example.org`, password: PASSWORD, roles, ...more };
    return (await accountsOf(area).users.create(account)).id;
  };
  const people = {
    role: role.id,
    ada: await add("admin", "Ada", ["admin:administrator"]),
    ben: await add("admin", "Ben", [role.id], { isVerified: true }),
    mia: await add(club, "Mia", ["club:patron"], { loginName: "Mia", profile: { town: "Tromsø" } }),
  };
  await signInByProvider(root.caller, {
    ...{ area: "admin", issuer: "https://id.example.org", subject: "ben-1" },
    ...{ email: "ben@example.org", isEmailVerified: true },
  });
  await root.publish(await root.add("rules", { version: "1", body: richTextFromHtml("<p>Be quiet.</p>") }));
  await acceptTerms(await callerFor(root.caller, people.mia), { version: "1" });
  await accountsOf(club).users.invite({ name: "Ivo", email: "ivo@example.org" });
  return people;
}

async function setUpTwoFactor(caller) {
  const { ticket, secret } = await beginTwoFactor(caller, {});
  const code = new TOTP({ secret }).generate();
  const [recoveryCode] = await confirmTwoFactor(caller, { ticket, code, currentPassword: PASSWORD });
  return { twoFactorSecret: secret, recoveryCode };
}

async function addPages(desk) {
  const holding = (section, text) => ({
    sections: { [section]: [{ id: section, type: "note", fields: { text } }] },
  });
  const home = await desk.website("Library", holding("footer", "Open daily"));
  const about = await desk.page(home, "About", holding("main", "First words"));
  const [team, patrons, closed] = [
    await desk.page(about, "Team"),
    await desk.page(home, "Patrons"),
    await desk.page(home, "Closed"),
  ];
  await desk.publishAll(home);
  await desk.edit(about, holding("main", "Tab\there, \\N, ü and 😀"));
  const { number: release } = await desk.publish(about);

  const german = await translate(desk.caller, { id: about, locale: "de" });
  await desk.edit(german.id, { title: "Über uns" }, { slug: "über-uns" });
  await desk.publishAll(german.parent);
  await desk.edit(about, holding("main", "Pending words"));

  await desk.move(team, home);
  await desk.publish(team);
  await desk.add("redirect", { from: "/staff", to: { entry: team } });
  await desk.remove(closed);

  const later = await desk.page(home, "Later");
  await desk.asCode(async () => {
    await content.restrict(patrons, { visitors: ["club:patron"] });
    await content.schedule(later, { at: new Date("2199-01-01T09:00Z"), timeZone: "Europe/Oslo" });
  });
  await desk.edit(later, { title: "Edited since" });
  return { home, about, team, patrons, closed, later, release };
}

async function addLibrary(desk, { about, team }) {
  const cover = await desk.upload("cover.png", await png(), { alt: "A red corner", focus: { x: 10, y: 20 } });
  const errata = await desk.upload("errata.txt", "Page 12: read port for part.");
  await fileAway(desk.caller, {
    ids: [cover],
    folder: (await saveFolder(desk.caller, { name: "Covers" })).id,
  });
  const { id } = await content.create(book, {
    title: "Harbour lights",
    blurb: richTextFromHtml(
      `<h2>Lighthouses</h2><p><b>Bold</b> and <a href="entry:${about}">linked</a></p><img src="entry:${cover}">`,
    ),
    ...{ contact: "press@example.org", shop: "https://example.org/shop", hotline: "+44 20 7946 0123" },
    ...{
      spine: "#b03a20",
      copies: 3,
      price: 12.5,
      isLent: true,
      binding: "cloth",
      shelves: ["travel", "sea"],
    },
    ...{ printed: "2024-02-29", reading: "19:30", launch: "2024-03-14T18:30:00.000Z" },
    ...{ more: { entry: team }, cover, extras: [errata], page: about, mentions: [team, about] },
    ...{ setting: { title: "The coast" }, ports: [{ title: "Bergen" }, { title: "Bodø" }] },
  });
  await desk.add("chapter", { title: "Casting off" }, { parent: id });
  await desk.publish(id, cover, errata);
  const german = await content.translate(book, id, "de");
  await content.update(book, german.id, { title: "Hafenlichter" });
  await content.publish(german.id);

  await setApprovalRule(desk.caller, { subject: "book", isRequired: true });
  await desk.edit(id, { price: 14 });
  const review = await requestReview(desk.caller, { ...(await desk.based(id)), message: "A new price" });
  await addComment(desk.caller, { id, path: "price", text: "Is this with tax?" });

  await query`insert into app.loans (book_id, reader) values (${id}, 'Mia')`;
  await scheduleJob(reminder, { at: new Date("2199-01-02"), payload: { reader: "Mia" }, key: "mia" });
  return { book: id, cover, errata, review: review.id };
}

async function addForm(desk) {
  const form = await desk.add("form", {
    title: "Wishes",
    questions: [
      { id: "wish", type: "question-text", label: "Your wish" },
      { id: "list", type: "question-file", label: "Your list" },
    ],
  });
  await desk.publish(form);
  const errors = await submitForm({ ...desk.caller, actor: nobody, stage: "live" }, await desk.live(form), {
    typed: new URLSearchParams({ wish: "More atlases" }),
    files: [{ question: "list", name: "list.txt", bytes: Buffer.from("Atlas of Norway") }],
    page: "/about",
    browser: "",
  });
  if (errors.size > 0) throw new Error(`The form was refused: ${JSON.stringify([...errors])}`);
  return form;
}
