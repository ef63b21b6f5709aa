import { buffer, text } from "node:stream/consumers";
import iconv from "iconv-lite";
import { expect, onTestFinished } from "vitest";
import writeWorkbook from "write-excel-file/node";
import { restrict } from "#lib/access/restrict";
import { db } from "#lib/data/db";
import { defineEntity, field, richTextFromHtml } from "#lib/index";
import { ada } from "../../../test/authors";
import { deskFor } from "../../../test/desk";
import { countsOf, linesOf, test as base } from "../../../test/imports";
import { deskWith } from "../../../test/model";
import { MARKUP_LIMITS } from "../limits";
import { exportSheet } from "./export-sheet";
import { importSheet } from "./import-sheet";

const test = base.extend({
  load: ({ site, file }, provide) =>
    provide(async (content, { type = "employee", caller = site.caller, isDryRun = false, ...options } = {}) =>
      importSheet(caller, { type, options, isDryRun, path: await file(content) }),
    ),
});

const exported = (caller, key, format = "csv") =>
  exportSheet(caller, { type: caller.model.types.get(key), stage: "draft" }, format);

const CLEAN =
  "firstName,lastName,startDate,salary,manager\nZoë,Œuvre,2024-03-14,41000.5,\nAnn,O’Lee,2024-02-01,1250,Zoë Œuvre\n";
const PEOPLE = [
  { firstName: "Zoë", lastName: "Œuvre", startDate: "2024-03-14", salary: 41000.5, monthlyPay: 3416.71 },
  { firstName: "Ann", lastName: "O’Lee", startDate: "2024-02-01", salary: 1250, manager: expect.any(String) },
];
const GERMAN =
  "Staff list;;;;\r\n;;;;\r\n FIRST NAME ;last_name;Start date;Salary (£);Manager\r\nZoë;Œuvre;14.03.2024;41.000,50;\r\n;;;;\r\nAnn;O’Lee;01.02.2024;1.250;zoë  œuvre\r\n";
const AMERICAN =
  'First name\tLast name\tStart date\tSalary\tManager\rZoë\tŒuvre\t3/14/2024\t"£41,000.50"\t\rAnn\tO’Lee\t2/1/2024\t1,250\tZoë Œuvre';
const day = (iso) => ({ value: new Date(iso), type: Date, format: "dd/mm/yyyy" });
const SHEETS = [
  { sheet: "Read me", data: [["Fill in the next sheet"]] },
  {
    sheet: "Staff",
    data: [
      ["Our people"],
      [],
      ["First name", "Last name", "Start date", "Salary", "Manager"],
      ["Zoë", "Œuvre", day("2024-03-14"), 41000.5],
      ["Ann", "O’Lee", day("2024-02-01"), 1250, "Zoë Œuvre"],
    ],
  },
];

test.for([
  ["clean", () => CLEAN],
  ["with a byte-order mark and a delimiter line", () => `\ufeffsep=|\r\n${CLEAN.replaceAll(",", "|")}`],
  ["in Windows-1252, with semicolons and a title", () => iconv.encode(GERMAN, "windows-1252")],
  ["in UTF-16, with tabs and old line ends", () => iconv.encode(AMERICAN, "utf-16le", { addBOM: true })],
  ["in UTF-16 without a mark", () => iconv.encode(CLEAN, "utf-16be")],
  ["as a workbook of two sheets", () => writeWorkbook(SHEETS).toBuffer()],
])("a file %s gives the same entries", async ([, content], { load, all }) => {
  const report = await load(await content());
  expect([linesOf(report.errors), countsOf(report)]).toEqual([[], { employee: { created: 2 } }]);
  const [zoe, ann] = await all("employee");
  expect([zoe.data, ann.data]).toMatchObject(PEOPLE);
  expect([ann.data.manager, await all("employee", "live")]).toEqual([zoe.id, []]);
});

test("with any error no row goes in, and each error names its row, its column and its cause", async ({
  load,
  site,
  all,
}) => {
  await site.add("employee", { firstName: "Old", lastName: "Hand", email: "old@example.org" });
  const report = await load(`First name,Last name,Email,Start date,Salary,Manager,Department
Good,Row,,,,Bad Pay,Office

,Nameless,not-an-address,,,,
Bad,Pay,OLD@example.org,31/02/2024,lots,Nobody,Catering
Low,Pay,,,-5,,
`);
  expect(linesOf(report.errors)).toEqual([
    "Row 4, First name: Fill in this field.",
    "Row 4, Email: Enter an email address such as name@example.org.",
    'Row 5, Start date: "31/02/2024" is not a date such as 2027-03-14.',
    'Row 5, Salary: "lots" is not a number.',
    'Row 5, Manager: There is no employee "Nobody".',
    'Row 5, Department: "Catering" is not among the options: Artistic, Production, Front of house, Office.',
    'Row 5, Email: This is already used by "Old Hand".',
    "Row 6, Salary: Enter 0 or more.",
  ]);
  expect([report.counts, await all("employee")]).toMatchObject([[], { length: 1 }]);
  const circle = await load("firstName,lastName,manager\nA,A,B B\nB,B,A A\n");
  expect(linesOf(circle.errors)).toEqual(['Row 2, manager: "A A" would end up below itself.']);
});

test("a column that stands for nothing is left out with a note, unless it looks like a mistake", async ({
  load,
  all,
}) => {
  const content = "Frist name,lastName,Shoe size\nAnn,Lee,5,stray\n";
  expect(linesOf((await load(content)).errors)).toEqual([
    expect.stringMatching(/^Row 1, Frist name: This may be meant for First name/),
    expect.stringMatching(/^Row 2, Column D: "stray" has no heading/),
  ]);
  await expect(load(content, { columns: { "Frist name": "nickname" } })).rejects.toThrow(
    'There is no field "nickname"',
  );
  const { notes } = await load(content, { columns: { "frist NAME": "First name", "Column D": "" } });
  expect(linesOf(notes)).toEqual(["Shoe size: Employees have no such field, so this column is left out."]);
  expect(await all("employee")).toMatchObject([{ title: "Ann Lee" }]);
});

test("spaces around quotation marks are passed over, and a number that its comma has split is an error", async ({
  load,
  all,
}) => {
  const header = "firstName,lastName,salary,jobTitle\n";
  expect(linesOf((await load(`${header}A,B,1,\nC,D,45,000,\n`)).errors)).toEqual([
    expect.stringMatching(/^Row 3: It has more cells/),
  ]);
  await load(`${header}"A" , "B",,"Head, Sales" \n`);
  expect(await all("employee")).toMatchObject([{ title: "A B", data: { jobTitle: "Head, Sales" } }]);
});

test("dates that could be read in two ways ask for the order", async ({ load, all }) => {
  const content = "firstName,lastName,startDate\nAnn,Lee,01/02/2024\n";
  expect((await load(content)).errors).toMatchObject([{ row: 2, column: "startDate", option: "dateOrder" }]);
  await load(content, { dateOrder: "mdy" });
  expect(await all("employee")).toMatchObject([{ data: { startDate: "2024-01-02" } }]);
});

test("rows update by id or by a unique field, keep the other fields, and can swap a unique value", async ({
  load,
  site,
  all,
}) => {
  const ann = await site.add("employee", {
    firstName: "Ann",
    lastName: "Lee",
    email: "a@example.org",
    salary: 10,
    jobTitle: "Dresser",
  });
  const bo = await site.add("employee", { firstName: "Bo", lastName: "Lee", email: "b@example.org" });
  const byEmail =
    "email,firstName,lastName,salary\nA@EXAMPLE.ORG,Ann,Lee,\nb@example.org,Bo,Lee,\nc@example.org,Cy,Lee,24\n";
  const planned = await load(byEmail, { match: "Email", publish: true, isDryRun: true });
  expect(await all("employee")).toHaveLength(2);
  expect(await load(byEmail, { match: "Email", publish: true })).toEqual({ ...planned, isDryRun: false });
  expect(countsOf(planned).employee).toEqual({ created: 1, updated: 1, unchanged: 1, published: 3 });
  expect((await site.live(ann)).data).toMatchObject({ salary: null, monthlyPay: null, jobTitle: "Dresser" });
  expect(
    (await load(`id,email\n${ann},b@example.org\n${bo},a@example.org\n`, { publish: true })).errors,
  ).toEqual([]);
  expect((await site.live(bo)).data.email).toBe("a@example.org");
  await site.remove(bo);
  expect(linesOf((await load(`id,salary\n${ann},1\n${ann},2\n${bo},3\n17,4\n`)).errors)).toEqual([
    expect.stringMatching(/^Row 3, id: Row 2 is about the same entry/),
    expect.stringMatching(/^Row 4, id: .* in the trash/),
    expect.stringMatching(/^Row 5, id: "17" is not the id of an entry/),
  ]);
});

test("references are found by title, slug or unique value, and a name that several have is refused", async ({
  load,
  site,
  all,
}) => {
  const [news, more] = [
    await site.add("category", { title: "News, views" }),
    await site.add("category", { title: "More" }),
  ];
  const [, second] = [
    await site.add("employee", { firstName: "A", lastName: "B" }),
    await site.add("employee", { firstName: "A", lastName: "B", email: "b@example.org" }),
  ];
  expect(linesOf((await load("title,author\nOne,A B\n", { type: "post" })).errors)).toEqual([
    expect.stringContaining('2 entries are called "A B"'),
  ]);
  await load(
    'title,category,More categories,author,body\nOne,news-views,"News, views; more",b@example.org,"a < b\nnext"\nOne,,,,<p><b>Bold</b></p>\n',
    { type: "post" },
  );
  expect(await all("post")).toMatchObject([
    {
      slug: "one",
      data: {
        category: news,
        moreCategories: [news, more],
        author: second,
        body: richTextFromHtml("<p>a &lt; b<p>next"),
      },
    },
    { slug: "one-2", data: { body: richTextFromHtml("<b>Bold</b>") } },
  ]);
  expect(linesOf((await load("title,slug\nTwo,one\n", { type: "post" })).errors)).toEqual([
    'Row 2, slug: The slug "one" is already used by "One".',
  ]);
});

const line = defineEntity("line", { fields: { title: field.text() } });
const kit = defineEntity("kit", {
  slug: { unique: true, typed: true },
  fields: {
    title: field.text({ required: true }),
    notes: field.text({ multiline: true }),
    body: field.richText(),
    weight: field.decimal(),
    isOn: field.switch({ default: true }),
    day: field.date(),
    time: field.time(),
    at: field.dateTime({ timeZone: "Asia/Tokyo" }),
    link: field.link(),
    colour: field.colour(),
    phone: field.phone(),
    size: field.select({ options: [{ value: "s", label: "Small; thin" }, "large"] }),
    uses: field.multiSelect({ options: ["stage", "tour"] }),
    twin: field.reference("kit"),
    parts: field.references("kit"),
    lines: field.children(line),
  },
});

test.for(["csv", "xlsx"])(
  "an export as %s and its import change nothing, and carry the entries to an empty site",
  async (format, { author, load, all, pool }) => {
    const { caller, add } = deskWith(author, { entities: [kit, line] });
    const [first, second] = [
      await add("kit", { title: "=cmd()", weight: 1.234, isOn: false }),
      await add("kit", { title: "=cmd()", weight: -0.5, day: "1850-01-02" }),
    ];
    await add("kit", {
      ...{
        title: "'+1",
        notes: 'a,"b"\nc',
        weight: 1e-7,
        day: "2024-02-01",
        time: "07:05",
        at: "2024-02-01T10:00:00.000Z",
        colour: "#aabbcc",
        phone: "+44 20 7946 0123",
      },
      ...{ size: "s", uses: ["tour", "stage"], twin: second, parts: [second, first], link: { entry: first } },
      body: richTextFromHtml(
        `<h3>A &amp; B</h3><ol start="3"><li><a href="entry:${first}"><b>x</b></a></ol><table><tr><th colspan="2">y</table>`,
      ),
    });
    await add("line", { title: "Rope" }, { parent: second });
    const contents = async () =>
      [...(await all("kit")), ...(await all("line"))]
        .map(({ id, parent, slug, data }) => ({ id, parent, slug, data }))
        .sort((a, b) => a.id.localeCompare(b.id));
    const [before, kits, lines] = [
      await contents(),
      await buffer(await exported(caller, "kit", format)),
      await buffer(await exported(caller, "line", format)),
    ];
    await add("kit", {
      title: " ",
      notes: ` spaces\r\n${"long ".repeat(7000)}`,
      weight: 0.1 + 0.2,
      day: "unfinished",
    });
    const again = await load(await buffer(await exported(caller, "kit", format)), { caller, type: "kit" });
    expect([again.errors, countsOf(again)]).toEqual([[], { kit: { unchanged: 4 } }]);
    await pool.query("delete from footlight.entries");
    expect([
      (await load(kits, { caller, type: "kit" })).errors,
      (await load(lines, { caller, type: "line" })).errors,
    ]).toEqual([[], []]);
    expect(await contents()).toEqual(before);
  },
);

test("an author imports and exports only what their role and the embargoes allow", async ({ site, load }) => {
  const hidden = await site.add("employee", { firstName: "Secret", lastName: "Star" });
  await site.add("employee", { firstName: "Open", lastName: "Book", manager: hidden });
  await restrict(site.caller, { id: hidden, readers: [] });
  const { caller } = deskFor({
    ...site.caller,
    actor: { ...ada, roles: ["admin:clerk"], grants: ["employee:read", "employee:edit"] },
  });
  const csv = await text(await exported(caller, "employee"));
  expect([csv.includes("Open"), csv.includes("Secret")]).toEqual([true, false]);
  expect(countsOf(await load(csv.replace("Open", "Shut"), { caller })).employee).toEqual({ updated: 1 });
  expect(linesOf((await load(`id,salary\n${hidden},1\n`, { caller })).errors)).toEqual([
    expect.stringContaining("hidden from you"),
  ]);
  await expect(load(CLEAN, { caller })).rejects.toThrow("may not create employees");
  await expect(load(csv, { caller, publish: true })).rejects.toThrow("may not publish employees");
  await expect(exported(caller, "post")).rejects.toThrow("may not read posts");
});

test("a rule whose statement fails costs its own row an error, and the others are still checked", async ({
  author,
  load,
}) => {
  const validate = async (title) => void (await db().execute(title === "bad" ? "select 1 / 0" : "select 1"));
  const { caller } = deskWith(author, {
    entities: [defineEntity("note", { fields: { title: field.text({ validate, maxLength: 3 }) } })],
  });
  expect(linesOf((await load("title\nbad\nok\nlong\n", { caller, type: "note" })).errors)).toEqual([
    "Row 2, title: This can't be checked just now. division by zero.",
    "Row 4, title: Use at most 3 characters.",
  ]);
  const sum = field.computed(field.text(), { from: ["title"], compute: ({ title }) => validate(title) });
  const { caller: computing } = deskWith(author, {
    entities: [defineEntity("note", { fields: { title: field.text(), sum } })],
  });
  const report = await load(`title\n${"ok\n".repeat(500)}bad\n`, { caller: computing, type: "note" });
  expect(linesOf(report.errors)).toEqual(["Row 502, Sum: This could not be worked out. division by zero."]);
});

test("HTML that would take minutes to parse is an error of its cell", async ({ load }) => {
  const usual = { ...MARKUP_LIMITS };
  onTestFinished(() => void Object.assign(MARKUP_LIMITS, usual));
  Object.assign(MARKUP_LIMITS, { ms: 50, msPerMegabyte: 0 });
  const { errors } = await load(`title,body\nDeep,<p>${"<div>".repeat(250_000)}\n`, {
    type: "post",
    delimiter: ",",
  });
  expect(linesOf(errors)).toEqual([expect.stringMatching(/^Row 2.*Its HTML takes too long to read/)]);
});
