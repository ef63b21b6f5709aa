import { buffer } from "node:stream/consumers";
import { parse } from "csv-parse/sync";
import { expect } from "vitest";
import { fromBufferPromise } from "yauzl";
import { test } from "../../test/database-test";
import { openForm, QUESTIONS } from "../../test/forms";
import { bytesOf } from "../../test/front";

const text = (id, more = {}) => ({ id, type: "question-text", label: id, ...more });

test("the columns follow the form's order, whichever questions were asked, with those that it has lost last", async ({
  author,
}) => {
  const showIf = { question: "topic" };
  const questions = [
    text("gone"),
    text("topic"),
    text("day", { showIf }),
    text("guests", { showIf }),
    text("message"),
  ];
  const { desk, id, send, signedIn } = await openForm(author, { questions });
  const header = async () =>
    parse(await bytesOf(signedIn("/_footlight/submissions/submissions.csv")), { bom: true })[0].slice(3);
  await send({ message: "Short" });
  await send({ topic: "Hire", message: "Long" });
  expect(await header()).toEqual(["gone", "topic", "day", "guests", "message"]);
  await desk.edit(id, { questions: [questions[4], ...questions.slice(1, 4)] });
  expect(await header()).toEqual(["message", "topic", "day", "guests", "gone"]);
});

test("the archive has the matching submissions, and each file at the path that its cell names", async ({
  author,
}) => {
  const questions = [...QUESTIONS, { id: "more", type: "question-file", label: "More" }];
  const { send, signedIn, visitor } = await openForm(author, { questions });
  const large = Buffer.alloc(3_000_000, "plan");
  await send({
    name: "Ann Lee",
    file: new File([large], "plan.pdf"),
    more: new File(["second"], "plan.pdf"),
  });
  await send({ name: "Ben Lee", file: new File(["third"], "../Grüße?.txt") });
  await send({ name: "Cy Lee" });
  await send({ name: "Other", file: new File(["fourth"], "a.txt") });

  const path = "/_footlight/submissions/submissions.zip?search=lee";
  const files = {};
  const zip = await fromBufferPromise(await bytesOf(signedIn(path)));
  for await (const entry of zip.eachEntry())
    files[entry.fileName] = await buffer(await zip.openReadStreamPromise(entry));
  const rows = parse(files["submissions.csv"], { bom: true, columns: true });
  expect(rows.map((row) => [row.File, row.More])).toEqual([
    ["files/row-2/4-plan.pdf", "files/row-2/5-plan.pdf"],
    ["files/row-3/4-Grüße_.txt", ""],
    ["", ""],
  ]);
  expect([
    files[rows[0].File].equals(large),
    String(files[rows[0].More]),
    String(files[rows[1].File]),
  ]).toEqual([true, "second", "third"]);
  expect([Object.keys(files).length, (await visitor(path)).status]).toEqual([4, 401]);
});
