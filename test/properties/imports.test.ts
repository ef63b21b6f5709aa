import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import fc from "fast-check";
import { expect } from "vitest";
import { ZipFile } from "yazl";
import { backUp } from "#lib/transfer/backup/back-up";
import { openBackup } from "#lib/transfer/backup/open-backup";
import { migrationsFor } from "#lib/transfer/backup/restore";
import { openZip } from "#lib/transfer/files/zip";
import { xlsxOf } from "#lib/transfer/spreadsheets/formats/write-xlsx";
import { importSheet } from "#lib/transfer/spreadsheets/import-sheet";
import { importWordPress } from "#lib/transfer/wordpress/import-wordpress";
import { wxr } from "../wxr";
import { FAULT, forAll, mutatedBytes, mutatedJson, mutatedText, outcomeOf, toJson } from "./mutate";
import { test } from "./site";

const IN_XML = [
  "<",
  ">",
  "</",
  "/>",
  "&",
  "&#0;",
  "&#xD800;",
  "<![CDATA[",
  "]]>",
  "<!--",
  "<!DOCTYPE a [",
  "<row>",
  "<item>",
];

async function membersOf(path) {
  const [zip, members] = [await openZip(path), {}];
  for (const name of zip.sizes.keys()) members[name] = String(await buffer(await zip.read(name)));
  zip.close();
  return members;
}

function zipOf(members) {
  const zip = new ZipFile();
  for (const [name, text] of Object.entries(members))
    zip.addBuffer(Buffer.from(text), name, { mtime: new Date(2024, 2, 14) });
  zip.end();
  return buffer(zip.outputStream);
}

/** Each import must end in a report or a refusal, and some must get as far as making an entry. */
async function expectReports(input, count, load) {
  let made = 0;
  await forAll(input, count, async (one) => {
    const report = load(one);
    if ((await outcomeOf(report)) === "refused") return;
    const { counts, errors, notes } = await report;
    expect([...errors, ...notes].filter(({ message }) => FAULT.test(message))).toEqual([]);
    if (counts.some(({ created, updated }) => created + updated > 0)) made++;
  });
  expect(made).toBeGreaterThan(count / 10);
}

test("any CSV file is imported, reported on or refused", async ({ filled: { desk }, file }) => {
  const samples = Object.entries({
    employee:
      'First name;Last name;Start date;Salary;Manager\r\nZoë;"O""Lee";14.03.2024;41.000,50;Ann Lee\r\nBo;Wu;45365;1;\r\n',
    post: 'title,slug,date,body\nOne,one,2024-03-14,"<p>A <a href=""/x"">link</a></p><ul><li>b</ul>"\nTwo,,3/14/2024,Plain\n',
  });
  const tokens = ['"', ",", ";", "\t", "\n", "\r", "sep=", "\ufeff", "=1+1", "id", "parent", "language"];
  const input = fc.oneof(
    ...samples.map(([type, text]) =>
      fc.tuple(
        fc.constant(type),
        fc.oneof(
          mutatedText([text], tokens),
          mutatedText([text], tokens),
          mutatedBytes(text),
          mutatedBytes(Buffer.from(text, "utf16le")),
        ),
      ),
    ),
  );
  await expectReports(input, 25, async ([type, content]) =>
    importSheet(desk.caller, { type, options: {}, isDryRun: true, path: await file(content) }),
  );
});

test("any workbook is imported, reported on or refused", async ({ filled: { desk }, file }) => {
  const rows = [
    ["First name", "Last name", "Start date", "Salary"],
    ["Zoë", "Œuvre", { day: "2024-03-14" }, 41000.5],
  ];
  const members = await membersOf(await file(await buffer(xlsxOf("Staff", [rows]))));
  const parts = Object.keys(members).filter((name) => name.startsWith("xl/"));
  const input = fc.oneof(
    mutatedBytes(await zipOf(members)),
    ...parts.map((name) => mutatedText([members[name]], IN_XML).map((text) => ({ [name]: text }))),
  );
  await expectReports(input, 25, async (changed) => {
    const path = await file(Buffer.isBuffer(changed) ? changed : await zipOf({ ...members, ...changed }));
    return importSheet(desk.caller, { type: "employee", options: {}, isDryRun: true, path });
  });
});

test("any WordPress export is imported, reported on or refused", async ({ filled: { desk }, file, pool }) => {
  const content = `<!-- wp:block {"ref":3} /--><a href="/?p=2">Next</a> [caption id="a"]<img class="wp-image-3" src="/wp-content/uploads/a-9x9.jpg"> Text[/caption] [gallery ids="3"]`;
  const sample = wxr(
    "<wp:category><wp:category_nicename>rye</wp:category_nicename><wp:cat_name>Rye</wp:cat_name></wp:category>",
    {
      id: 1,
      content,
      meta: { _wp_old_slug: "1st" },
      more: '<category domain="category" nicename="rye">Rye</category>',
    },
    {
      id: 2,
      type: "page",
      slug: "%d1%85",
      post_parent: 1,
      menu_order: 2,
      status: "future",
      utc: "2099-01-01 09:00:00",
    },
    { id: 3, type: "attachment", attachment_url: "https://old.example/wp-content/uploads/a.jpg" },
  );
  // Names of elements are most of the file, and a change to one only drops it. So values are changed by themselves too.
  const values = [
    ...sample.matchAll(/(?<=>|CDATA\[)[^<>\]\n]+(?=<\/|\]\]>)/g),
    ...sample.matchAll(/<!-- wp.*?(?=\]\]>)/g),
  ];
  const inValues = values.map(({ 0: text, index }) =>
    mutatedText([text], ["[", "%", "?", "#"]).map(
      (changed) => sample.slice(0, index) + changed + sample.slice(index + text.length),
    ),
  );
  const input = fc.oneof(mutatedText([sample], IN_XML), mutatedBytes(sample), {
    weight: 3,
    arbitrary: fc.oneof(...inValues),
  });
  await expectReports(input, 6, async (text) => {
    // Otherwise most items would be known from the last run, and passed over.
    await pool.query(
      `delete from footlight.entries where id in (select entry_id from footlight.imported_entries)`,
    );
    return importWordPress(desk.caller, {
      path: await file(text),
      isDryRun: false,
      options: { media: false, publish: true },
    });
  });
});

test("a damaged backup is refused, or has lost nothing", async ({ filled: { desk }, file, dataDir }) => {
  const path = `${dataDir}/site.zip`;
  await backUp(desk.caller, path, { holdsSecret: false });
  const members = await membersOf(path);
  // Each member takes a while to check, and the empty tables add nothing.
  const whole = JSON.parse(members["manifest.json"]);
  const tables = whole.tables.filter(({ name }) => ["entries", "heads"].includes(name));
  const names = ["jobs.copy", `files/${whole.files[0]}`, ...tables.map(({ member }) => member)];
  const only = (all) => Object.fromEntries(names.map((name) => [name, all[name]]));
  const manifest = { ...whole, tables, members: only(whole.members) };
  const archiveWith = (json) =>
    zipOf({
      ...only(members),
      "manifest.json": json,
      "manifest.sha256": createHash("sha256").update(json).digest("hex"),
    });
  async function open(at) {
    const backup = await openBackup(at);
    backup.zip.close();
    migrationsFor(backup.manifest, "site/migrations");
  }
  const sound = await file(await archiveWith(toJson(manifest)));
  await open(sound);
  await expect(open(await file(await archiveWith("null")))).rejects.toThrow("is not a manifest");

  await forAll(mutatedBytes(await readFile(sound)), 30, async (bytes) => {
    const at = await file(bytes);
    if ((await outcomeOf(open(at))) === "taken") expect(await membersOf(at)).toEqual(await membersOf(sound));
  });
  await forAll(mutatedJson(manifest), 20, async (changed) =>
    outcomeOf(open(await file(await archiveWith(toJson(changed))))),
  );
});
