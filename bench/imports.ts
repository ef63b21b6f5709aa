import { stat, writeFile } from "node:fs/promises";
import { join } from "node:path";
import type { Report } from "#lib/transfer/report";
import { runCommand } from "./server";

type Figures = Record<string, string>;

const describe = ({ seconds, memory }: { seconds: number; memory: number }): string =>
  `${seconds.toFixed(1)} s, ${memory.toFixed(0)} MB`;

/** A data directory with the example site, so that seeding it is not measured. */
async function seeded(folder: string, name: string): Promise<string> {
  await runCommand(join(folder, name), "export", "csv", "tag");
  return join(folder, name);
}

async function timeImport(
  dataDir: string,
  expected: Partial<Report["counts"][number]>,
  ...parameters: string[]
): Promise<string> {
  const run = await runCommand(dataDir, "import", ...parameters, "--json");
  const { counts } = JSON.parse(run.output) as Report;
  if (
    !counts.some((tally) =>
      Object.entries(expected).every(([key, value]) => tally[key as keyof typeof tally] === value),
    )
  )
    throw new Error(`The import has counted ${JSON.stringify(counts)}.`);
  return describe(run);
}

/** Each has a unique address, a computed field, and a manager who is named further down. */
function* employees(count: number): Generator<string> {
  yield "First name;Last name;Email;Job title;Start date;Salary;Manager\r\n";
  for (let number = 0; number < count; number++) {
    const manager = Math.ceil((number + count * 9) / 10);
    const date = `${1 + (number % 28)}.${1 + (number % 12)}.2020`;
    yield `Zoë;No. ${number};n${number}@example.org;Stagehand;${date};${30 + (number % 50)}.000,50;${manager > number && manager < count ? `Zoë No. ${manager}` : ""}\r\n`;
  }
}

export async function measureSpreadsheets(folder: string): Promise<Figures> {
  const figures: Figures = {};
  for (const count of [10_000, 100_000]) {
    const [file, rows, type] = [
      join(folder, "employees.csv"),
      `${count.toLocaleString("en")} rows`,
      "employee",
    ];
    await writeFile(file, [...employees(count)].join(""));
    figures[`${rows} as drafts`] = await timeImport(
      await seeded(folder, `drafts-${count}`),
      { type, created: count },
      "csv",
      type,
      file,
    );
    const dataDir = await seeded(folder, `published-${count}`);
    figures[`${rows}, published`] = await timeImport(
      dataDir,
      { type, published: count },
      "csv",
      type,
      file,
      "--publish",
    );
    figures[`${rows}, exported`] = describe(await runCommand(dataDir, "export", "csv", type));
    figures[`${rows}, backup`] = describe(await runCommand(dataDir, "backup", join(folder, "backup.zip")));
    figures[`${rows}, restore`] = describe(
      await runCommand(join(folder, `restored-${count}`), "restore", join(folder, "backup.zip")),
    );
  }
  return figures;
}

const SENTENCE =
  "The <em>lighthouse</em> has forty-one steps, weighs less than a piano, and is moved by one person in the dark. ";

/** Posts of 10 kB in classic HTML, each with a comment, two terms and a link to another. */
function* wordPressExport(count: number): Generator<string> {
  yield '<?xml version="1.0" encoding="UTF-8"?>\n<rss version="2.0"><channel><link>https://old.example</link><wp:wxr_version>1.2</wp:wxr_version>\n';
  for (let id = 1; id <= count; id++) {
    const content = `${`${SENTENCE.repeat(5)}\n\n`.repeat(17)}<a href="https://old.example/2020/05/post-${(id % count) + 1}/">Post ${id}’s sequel</a>`;
    yield `<item><title>Post ${id}</title><link>https://old.example/2020/05/post-${id}/</link><dc:creator>ann</dc:creator>
      <content:encoded><![CDATA[${content}]]></content:encoded><wp:post_id>${id}</wp:post_id><wp:post_date>2020-05-17 12:00:00</wp:post_date>
      <wp:post_name>post-${id}</wp:post_name><wp:status>publish</wp:status><wp:post_type>post</wp:post_type>
      <category domain="category" nicename="c${id % 20}">C${id % 20}</category><category domain="post_tag" nicename="t${id % 500}">T${id % 500}</category>
      <wp:comment><wp:comment_content>Bravo</wp:comment_content></wp:comment></item>\n`;
  }
  yield "</channel></rss>";
}

export async function measureWordPress(folder: string): Promise<Figures> {
  const figures: Figures = {};
  for (const count of [2000, 20_000]) {
    const file = join(folder, "export.xml");
    await writeFile(file, wordPressExport(count));
    const name = `${((await stat(file)).size / 1e6).toFixed(0)} MB, ${count.toLocaleString("en")} posts, published`;
    figures[name] = await timeImport(
      await seeded(folder, `wordpress-${count}`),
      { type: "post", published: count },
      "wordpress",
      file,
      "--publish",
    );
  }
  return figures;
}
