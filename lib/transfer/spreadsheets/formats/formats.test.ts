import { buffer } from "node:stream/consumers";
import fc from "fast-check";
import { readSheet } from "read-excel-file/node";
import { expect } from "vitest";
import { ZipFile } from "yazl";
import { test } from "../../../../test/imports";
import { NO_SAMPLES, readSample } from "../../../../test/samples";
import { openSheet } from "../open-sheet";
import { csvOf } from "./write-csv";
import { xlsxOf } from "./write-xlsx";

async function rowsIn(path, options = {}) {
  const sheet = await openSheet(path, [], { columns: {}, ...options });
  const rows = [sheet.header.cells];
  try {
    for await (const { cells } of sheet.rows()) rows.push(cells);
  } finally {
    sheet.close();
  }
  return rows;
}

test.for([
  ["plain cells", "row,seat\nA,1\n", [["A", "1"]]],
  ["Windows line ends", "row,seat\r\nA,1\r\n", [["A", "1"]]],
  ["a comma in quotes", 'row,seat\n"Circle, left",4', [["Circle, left", "4"]]],
  [
    "empty quoted cells",
    'row,seat\nA,""\n"",2',
    [
      ["A", ""],
      ["", "2"],
    ],
  ],
  [
    "empty cells with Windows line ends",
    'row,seat\r\nA,""\r\nB,\r\n',
    [
      ["A", ""],
      ["B", ""],
    ],
  ],
  ["doubled quotes", 'row,seat\nA,"the ""royal"" box"\n', [["A", 'the "royal" box']]],
  ["JSON in a cell", 'row,seat\nA,"{""from"": 1, ""to"": [2, 3]}"\n', [["A", '{"from": 1, "to": [2, 3]}']]],
  [
    "a line break in a cell",
    'row,seat\n"Upper \ncircle",1\nB,2\n',
    [
      ["Upper \ncircle", "1"],
      ["B", "2"],
    ],
  ],
  ["a Windows line break in a cell", 'row,seat\r\n"Upper\r\ncircle",1\r\n', [["Upper\r\ncircle", "1"]]],
  ["quotes beside line breaks", 'row,seat\nA,"by\n""the""\naisle"\n', [["A", 'by\n"the"\naisle']]],
  ["letters beyond ASCII", "row,seat\nPrzód,三\n", [["Przód", "三"]]],
])("CSV with %s is read as it was written", async ([, csv, rows], { file }) => {
  expect(await rowsIn(await file(csv))).toEqual([["row", "seat"], ...rows]);
});

test("the files of csv-spectrum parse to their expected rows", async ({ file, skip }) => {
  const names =
    "comma_in_quotes empty empty_crlf escaped_quotes json newlines newlines_crlf quotes_and_newlines simple simple_crlf utf8";
  for (const name of names.split(" ")) {
    const csv = readSample(`csv/${name}.csv`, null) ?? skip(NO_SAMPLES);
    const [header, ...rows] = await rowsIn(await file(csv));
    const records = rows.map((cells) => Object.fromEntries(header.map((key, index) => [key, cells[index]])));
    expect(records, name).toEqual(JSON.parse(readSample(`csv/${name}.json`)));
  }
});

test("any text comes back from either format as it was written, and no cell of CSV starts a formula", async ({
  file,
}) => {
  const text = fc
    .string({ unit: fc.constantFrom(..."=+-@'\",;\t\n\r _xA0é<&😀＝"), maxLength: 8 })
    .filter((one) => /\S/.test(one));
  const rows = [
    ["a", "b"],
    ...fc.sample(fc.tuple(text, text), { numRuns: 2000, seed: 1 }),
    ["_x0041_", '="1"'],
  ];
  const csv = csvOf(rows);
  expect(await rowsIn(await file(csv), { delimiter: "," })).toEqual(rows);
  expect(csvOf([["=1+1", " @x", "\t1", -5, "-5"]])).toBe(`'=1+1,' @x,"'\t1",-5,'-5\r\n`);
  expect(await rowsIn(await file(await buffer(xlsxOf("a/b", [rows]))))).toEqual(rows);
});

test("trimming takes no empty cell from between tabs, also after a quoted one", async ({ file }) => {
  expect((await rowsIn(await file('a\tb\tc\td\n\t"x"\t\t y \n')))[1]).toEqual(["", "x", "", "y"]);
});

test("another reader finds a workbook's text, numbers, days and switches", async () => {
  const rows = await readSheet(
    await buffer(
      xlsxOf("People", [
        [
          ["a", "b", "c", "d"],
          ["=1+1", -1.5, { day: "2024-03-14" }, true],
        ],
      ]),
    ),
  );
  expect(rows[1]).toEqual(["=1+1", -1.5, new Date("2024-03-14"), true]);
});

function workbook(rows, { properties = "", strings = "", formats = [] } = {}) {
  const zip = new ZipFile();
  const parts = {
    "workbook.xml": `<x:workbook><x:workbookPr ${properties}/><x:sheets><x:sheet name="Old" state="hidden" r:id="h"/><x:sheet name="A" r:id="a"/></x:sheets></x:workbook>`,
    "_rels/workbook.xml.rels":
      '<Relationships><Relationship Id="a" Type="x" Target="/xl/a.xml"/><Relationship Id="s" Type="x/sharedStrings" Target="s.xml"/><Relationship Id="t" Type="x/styles" Target="t.xml"/></Relationships>',
    "a.xml": `<worksheet><sheetData>${rows}</sheetData></worksheet>`,
    "s.xml": `<sst>${strings}</sst>`,
    "t.xml": `<styleSheet><numFmts>${formats.map((code, id) => `<numFmt numFmtId="${200 + id}" formatCode='${code}'/>`).join("")}</numFmts><cellXfs>${formats.map((_, id) => `<xf numFmtId="${200 + id}"/>`).join("")}</cellXfs></styleSheet>`,
  };
  for (const [name, xml] of Object.entries(parts)) zip.addBuffer(Buffer.from(xml), `xl/${name}`);
  zip.end();
  return buffer(zip.outputStream);
}

test("a workbook's cells read as they show: dates from 1904, kept zeros, runs of text and the results of formulas", async ({
  file,
}) => {
  const cells =
    '<c s="1"><v>43903.5</v></c><c s="2"><v>7</v></c><c t="s"><v>0</v></c><c r="E1" s="3"><f>1</f><v>0.30000000000000004</v></c><c><f>A1</f></c>';
  const strings = "<si><r><t>山</t></r><r><t>田</t></r><rPh><t>ヤマダ</t></rPh></si>";
  const bytes = await workbook(`<row>${cells}</row>`, {
    strings,
    properties: 'date1904="1"',
    formats: ["General", "d/m/yy h:mm", "000", '[Red]0.0 "days"'],
  });
  expect(await rowsIn(await file(bytes))).toEqual([["2024-03-14T12:00:00", "007", "山田", "", 0.3, "#N/A"]]);
});

test.for([
  ["nothing", "", "The file is empty."],
  ["empty rows", " \n\n", "The file has no rows."],
  ["an open quote", 'a,b\n1,2\n3,"four\n5,6\n', "Row 3 has a quotation mark that is never closed."],
  [
    "two encodings",
    Buffer.concat([Buffer.from("a\nZoë\n"), Buffer.from("Zoë", "latin1")]),
    "Line 3 is not UTF-8",
  ],
  [
    "Cyrillic in its code page",
    Buffer.from("a\n\xc8\xe2\xe0\xed", "latin1"),
    'would read "Èâàí". Choose its encoding',
  ],
  [
    "a picture",
    Buffer.from("89504e470d0a1a0a0000000d00000000", "hex"),
    "neither a CSV file nor an Excel workbook",
  ],
  ["an old workbook", Buffer.from("d0cf11e0a1b11ae1", "hex"), "Save it as .xlsx"],
  ["half a workbook", Buffer.from("PK\x03\x04 and no more"), "The workbook is damaged"],
])("a file with %s is refused with the cause", async ([, content, message], { file }) => {
  await expect(rowsIn(await file(content))).rejects.toThrow(message);
});

test("a row of nothing but delimiters is refused, and so is a workbook with too many sheets or parts", async ({
  file,
}) => {
  const options = { delimiter: "," };
  await expect(rowsIn(await file(`a\nb${",".repeat(16_384)}\n`), options)).rejects.toThrow(
    "Row 2 has more than 10 MB, or more than 16,384 cells.",
  );
  const sheets = '/><sheet name="More" r:id="a"'.repeat(500);
  await expect(rowsIn(await file(await workbook("", { properties: sheets })))).rejects.toThrow(
    "more than 500 sheets",
  );
  // The count of members is in the last record of a ZIP file.
  const crowded = await workbook("");
  crowded.writeUInt16LE(10_001, crowded.length - 12);
  await expect(rowsIn(await file(crowded))).rejects.toThrow("more than 10,000 parts");
});
