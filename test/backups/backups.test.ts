import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { buffer } from "node:stream/consumers";
import { promisify } from "node:util";
import { accountsOf, asset, content } from "footlight";
import { query } from "footlight/db";
import { TOTP } from "otpauth";
import { afterAll, beforeAll, describe, expect, inject, test } from "vitest";
import { findBearer } from "#lib/api/tokens";
import { listAssets } from "#lib/assets/list-assets";
import { listAudit } from "#lib/audit/list";
import { alignWithModel } from "#lib/content/align/index";
import { listRevisions } from "#lib/content/history";
import { restore } from "#lib/content/restore";
import { listTrash } from "#lib/content/trash";
import { findAttachment } from "#lib/forms/downloads";
import { listSubmissions, readSubmission } from "#lib/forms/submissions";
import { listRuns } from "#lib/jobs/runs";
import { bodyOf } from "#lib/mail/deliver";
import { nobody } from "#lib/operations/actor";
import { composePage } from "#lib/pages/compose";
import { visit } from "#lib/pages/visit";
import { publishPlan } from "#lib/plans/carry-out";
import { listPlans } from "#lib/plans/list-plans";
import { rollBack } from "#lib/publishing/roll-back";
import { listComments } from "#lib/review/comments";
import { decideReview } from "#lib/review/review";
import { findShare } from "#lib/sharing/shares";
import { FORMAT } from "#lib/transfer/backup/manifest";
import { openBackup } from "#lib/transfer/backup/open-backup";
import { readSource } from "#lib/translations/read-translations";
import { actorFor, findAnonymous, findAuthor } from "#lib/users/identify";
import { signInByProvider } from "#lib/users/provider-sign-in";
import { enterCode, signIn } from "#lib/users/sign-in";
import { readWebhook } from "#lib/webhooks/manage";
import { deskFor } from "../desk";
import { colourAt, RED } from "../pictures";
import { createDatabase } from "../postgres";
import { linkIn } from "../smtp";
import { openInstallation, PROJECT } from "./installation";
import { makeBackup } from "./make";
import { book, chapter, club, genre } from "./site";

/** The backups in kept/, each with its SHA-256. Lines are only ever added. */
const KEPT = {
  "format-1": "4d38f227e4cbb2d4e52f55ec7231441a89cb6aa010db889689c44c4d6b649d66",
};

const stemOf = (name) => join(PROJECT, "kept", name);

test("the kept backups are as they were made, and the current format has one", () => {
  const sums = readdirSync(stemOf(""))
    .filter((file) => file.endsWith(".zip"))
    .map((file) => [
      file.slice(0, -4),
      createHash("sha256")
        .update(readFileSync(stemOf(file)))
        .digest("hex"),
    ]);
  expect(Object.fromEntries(sums)).toEqual(KEPT);
  expect(KEPT, "docs/backup.md says how to add one").toHaveProperty(`format-${FORMAT}`);
});

// The fresh one keeps make.ts working, and shows whether a failure is about old data or about the checks.
describe.for([...Object.keys(KEPT), "fresh"])("the %s backup, restored and upgraded", (name) => {
  const closers = [];
  let [desk, known, ids] = [];

  async function emptyDatabase() {
    const { url, drop } = await createDatabase(inject("postgresUrl"));
    closers.unshift(drop);
    return url;
  }

  beforeAll(async () => {
    const dataDir = await mkdtemp(join(tmpdir(), "footlight-restored-"));
    closers.unshift(() => rm(dataDir, { recursive: true }));
    const stem = name === "fresh" ? join(dataDir, name) : stemOf(name);
    if (name === "fresh") await makeBackup(stem, await emptyDatabase());

    const url = await emptyDatabase();
    const ending = new AbortController();
    closers.unshift(() => ending.abort());
    await promisify(execFile)(
      process.execPath,
      [resolve("bin/footlight.js"), "restore", `${stem}.zip`, "--data-dir", dataDir],
      { cwd: PROJECT, env: { PATH: process.env.PATH, DATABASE_URL: url }, signal: ending.signal },
    );
    const { caller, close } = await openInstallation(dataDir, url);
    closers.unshift(close);

    // Tokens and links expire, so the clock stands a few minutes after the backup.
    const { manifest, zip } = await openBackup(`${stem}.zip`);
    zip.close();
    desk = deskFor({ ...caller, now: new Date(Date.parse(manifest.createdAt) + 300_000) });
    known = JSON.parse(readFileSync(`${stem}.json`, "utf8"));
    ({ ids } = known);
  });

  afterAll(async () => {
    for (const close of closers) await close();
  });

  const as = (actor) => ({ ...desk.caller, actor });
  const asUser = async (id) => as(await findAuthor(desk.caller.db, id));
  const enter = (area, login) => signIn(as(nobody), { area, login, password: known.password });

  /** What a visitor gets: a page's title and texts, where they are sent, or the status. */
  async function pageAt(path, actor?) {
    const scope = { ...as(actor ?? (await findAnonymous(desk.caller.db))), stage: "live" };
    const found = await visit(scope, new URL(path, "https://example.org"));
    if (found.status !== 200) return found.location ?? found.status;
    const { title, sections } = await composePage({ ...scope, ...found });
    return [title, ...[...sections.values()].flat().map(({ props }) => props.text)].join(" | ");
  }

  test("holds nothing that the declarations can't read", async () => {
    expect(await alignWithModel(desk.caller)).toEqual([]);
  });

  test("does not run a seed again", async () => {
    expect((await desk.asCode(() => content.list(genre))).items).toMatchObject([{ title: "Travel" }]);
  });

  test("has a page's published text, pending draft, history and shared link, and rolls a release back", async () => {
    const history = await listRevisions(desk.caller, { id: ids.about });
    expect(history.map(({ author, data }) => [author, data.sections.main[0].fields.text])).toEqual([
      ["Ada", "Pending words"],
      ["Ada", "Tab\there, \\N, ü and 😀"],
      ["Ada", "First words"],
    ]);
    expect(await pageAt("/about")).toBe("About | Tab\there, \\N, ü and 😀 | Open daily");
    expect(await findShare(desk.caller, known.sharedLink.split("/").at(-1))).toMatchObject({
      entry: ids.about,
    });

    await rollBack(desk.caller, { number: ids.release });
    expect(await pageAt("/about")).toBe("About | First words | Open daily");
    await desk.publish(ids.about);
    expect(await pageAt("/about")).toBe("About | Pending words | Open daily");
  });

  test("redirects from a moved page's address, and from an author's redirect", async () => {
    expect([await pageAt("/about/team"), await pageAt("/staff")]).toEqual(["/team", "/team"]);
  });

  test("has translations, and knows what has changed in their source", async () => {
    expect(await pageAt("/de/über-uns")).toMatch(/^Über uns \| Tab/);
    const [german] = (await desk.asCode(() => content.list(book, { locale: "de" }), "live")).items;
    expect(german).toMatchObject({ title: "Hafenlichter", translationOf: ids.book });
    expect((await readSource(desk.caller, { id: german.id })).since).toMatchObject([{ place: "Price" }]);
  });

  test("has an entry with a value in each type of field, its child list and its place in the search", async () => {
    await desk.asCode(async () => {
      const found = await content.get(book, ids.book, { include: { chapters: chapter } });
      expect(found.data).toMatchObject(known.book.data);
      expect(found).toMatchObject({
        slug: "harbour-lights",
        props: { more: { href: "https://example.org/team" }, page: { title: "About" } },
        related: { chapters: [{ title: "Casting off" }] },
      });
      const { items } = await content.search("lighthouse", { locale: "en" });
      expect(items).toMatchObject([{ id: ids.book }]);
    }, "live");
  });

  test("has assets with their files and folders, under the same signed addresses", async () => {
    const { media } = desk.caller;
    const read = (entity, id) => desk.asCode(() => content.get(entity, id), "live");
    const [cover, errata] = [await read(asset, ids.cover), await read(asset, ids.errata)];
    expect(cover.data).toMatchObject({ alt: "A red corner", focus: { x: 10, y: 20 } });
    expect((await read(book, ids.book)).props.cover.srcSet).toBe(known.book.coverSizes);
    expect(
      await colourAt(await media.resize(cover.data.file, { width: 60, format: "webp" }), 0.2, 0.2),
    ).toEqual(RED);
    const { body } = await media.storage.read(errata.data.file.hash);
    expect(String(await buffer(body))).toBe("Page 12: read port for part.");

    const { folders } = await listAssets(desk.caller, {});
    const { rows } = await listAssets(desk.caller, { folder: folders[0].id });
    expect([folders, rows]).toMatchObject([[{ name: "Covers" }], [{ id: ids.cover }]]);
  });

  test("brings a page back from the trash", async () => {
    expect(await listTrash(desk.caller, {})).toMatchObject([{ title: "Closed", deletedBy: "Ada" }]);
    expect(await pageAt("/closed")).toBe(404);
    await desk.publish((await restore(desk.caller, { id: ids.closed })).id);
    expect(await pageAt("/closed")).toBe("Closed | Open daily");
  });

  test("keeps a schedule and a job waiting, and publishes the revision that was scheduled", async () => {
    const at = new Date("2199-01-01T09:00Z");
    const plans = await listPlans(desk.caller, {});
    expect(plans).toMatchObject([{ state: "scheduled", at, timeZone: "Europe/Oslo" }]);
    const { jobs } = await listRuns(desk.caller, { limit: 1 });
    expect(Object.fromEntries(jobs.map(({ key, nextAt }) => [key, nextAt]))).toMatchObject({
      "footlight-schedules": at,
      reminder: new Date("2199-01-02"),
    });
    await publishPlan(desk.caller, { id: plans[0].id });
    expect(await pageAt("/later")).toBe("Later | Open daily");
  });

  test("signs an author in by password, and then by a code or a recovery code", async () => {
    const claim = await enter("admin", "ada@example.org");
    expect(claim).toMatchObject({ id: ids.ada, isPending: true });
    const fromApp = new TOTP({ secret: known.twoFactorSecret }).generate({ timestamp: +desk.caller.now });
    for (const code of [fromApp, known.recoveryCode]) {
      const signedIn = await enterCode(as(nobody), { area: "admin", claim, code });
      const actor = await actorFor(desk.caller.db, desk.caller.model.areas.get("admin"), signedIn);
      expect(actor).toMatchObject({ name: "Ada", roles: ["admin:administrator"] });
    }
  });

  test("knows an author by a provider's name for them", async () => {
    const vouched = {
      area: "admin",
      issuer: "https://id.example.org",
      subject: "ben-1",
      isEmailVerified: false,
    };
    expect(await signInByProvider(desk.caller, vouched)).toMatchObject({ id: ids.ben });
  });

  test("shows a restricted page only to a member, who has a profile and has accepted the terms", async () => {
    const mia = await actorFor(
      desk.caller.db,
      desk.caller.model.areas.get("club"),
      await enter("club", "mia"),
    );
    const { roles, grants } = await findAnonymous(desk.caller.db);
    expect(await pageAt("/patrons")).toBe(401);
    expect(await pageAt("/patrons", { ...mia, roles: [...mia.roles, ...roles], grants })).toBe(
      "Patrons | Open daily",
    );
    expect(await desk.asCode(() => accountsOf(club).users.get(ids.mia))).toMatchObject({
      profile: { town: "Tromsø" },
      acceptances: [{ version: "1" }],
    });
  });

  test("has an invitation waiting to be mailed, whose link works", async () => {
    const { rows } = await desk.caller.pool.query("table footlight.mails");
    const mail = bodyOf(
      desk.caller,
      rows.find(({ recipient }) => recipient === "ivo@example.org"),
    );
    const token = new URL(linkIn(mail)).searchParams.get("t");
    expect(await desk.asCode(() => accountsOf(club).invitation.validate(token))).toMatchObject({
      name: "Ivo",
    });
  });

  test("takes an API token, with the rights of its role", async () => {
    expect(await findBearer(desk.caller, `Bearer ${known.token}`)).toMatchObject({
      name: "Catalogue (token)",
      grants: ["book:approve", "book:read"],
    });
  });

  test("has a submission with its file, and a webhook with its secret and its waiting message", async () => {
    const { items } = await listSubmissions(desk.caller, { search: "atlases" });
    const { answers, files } = await readSubmission(desk.caller, { id: items[0].id });
    expect(answers).toMatchObject([{ label: "Your wish", value: "More atlases" }, { value: "list.txt" }]);
    const { body } = await (await findAttachment(desk.caller, [files[0].id])).read();
    expect(String(await buffer(body))).toBe("Atlas of Norway");
    expect(await readWebhook(desk.caller, { id: ids.hook, limit: 9 })).toMatchObject({
      webhook: { url: "https://hooks.example.org/library" },
      secret: known.webhookSecret,
      log: [{ event: "form.submitted", state: "waiting" }],
    });
  });

  test("holds a change back until its waiting review is approved, and keeps its comment and the audit log", async () => {
    const ada = deskFor(await asUser(ids.ada));
    await expect(ada.publish(ids.book)).rejects.toThrow("needs approval");
    await decideReview(await asUser(ids.ben), { id: ids.review, isApproved: true });
    await ada.publish(ids.book);
    expect((await desk.live(ids.book)).data.price).toBe(14);
    expect((await listComments(desk.caller, { id: ids.book })).threads).toMatchObject([
      { place: "Price", comments: [{ text: "Is this with tax?", authorName: "Ada" }] },
    ]);
    expect(await listAudit(desk.caller, { what: "approval-asked" })).toMatchObject([
      { actorName: "Ada", detail: "A new price" },
    ]);
  });

  test("has the site's own table, whose numbers go on", async () => {
    await desk.asCode(() => query`insert into app.loans (book_id, reader) values (${ids.book}, 'Ben')`);
    expect(await desk.asCode(() => query`select number, reader from app.loans order by 1`)).toEqual([
      { number: 1, reader: "Mia" },
      { number: 2, reader: "Ben" },
    ]);
  });
});
