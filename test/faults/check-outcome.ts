import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { copyOf } from "../copies";

/** Once the instances have caught up, adds to `broken` each way in which they differ or a write was lost or doubled. */
export async function checkOutcome({ author, instances, acknowledged, broken }) {
  const check = (isKept, promise) => isKept || broken.push(promise);
  const column = async (query) => (await author.pool.query({ text: query, rowMode: "array" })).rows.flat();
  const expected = await copyOf(author.pool, "live");
  const hashes = expected.heads.flatMap(({ data }) => data.file?.hash ?? []);
  for (const { name, pool, dataDir, log } of instances) {
    const copy = await copyOf(pool, "live");
    for (const part of Object.keys(copy))
      check(
        isDeepStrictEqual(copy[part], expected[part]),
        `The ${part} of ${name} differ from the author's.`,
      );
    const stored = (await readdir(join(dataDir, "files"), { recursive: true }).catch(() => [])).map((path) =>
      path.slice(3),
    );
    check(
      hashes.every((hash) => stored.includes(hash)),
      `${name} lacks a file.`,
    );
    check(!log.includes("FAILED"), `A command failed on ${name}: ${log.match(/FAILED.*/)}`);
  }
  check(!author.log.includes("FAILED"), `A command failed on the author: ${author.log.match(/FAILED.*/)}`);
  check(!author.log.includes("differed"), "An instance had drifted, and needed a repair.");

  const arrived = await column(
    "select title from footlight.heads where type = 'message' and stage = 'draft'",
  );
  check(new Set(arrived).size === arrived.length, "A message was doubled.");
  check(
    acknowledged.titles.every((title) => arrived.includes(title)),
    "A message was lost.",
  );
  const kept = await column("select title from footlight.clashes");
  const accounts = [
    ...expected.members.map(({ email }) => email),
    ...kept.map((title) => title.match(/\((.*)\)/)?.[1]),
  ];
  const times = (email, among) => among.filter((one) => one === email).length;
  check(
    acknowledged.emails.every((email) => times(email, accounts) >= times(email, acknowledged.emails)),
    "A registration was lost.",
  );
  check(accounts.every(Boolean), `A write was refused: ${kept.filter((title) => !title.includes("@"))}`);
  const dataOf = (type) => expected.heads.find((head) => head.type === type).data;
  for (const [name, value] of Object.entries(acknowledged.marks))
    check(dataOf("board")[name] >= value, `A two-way write of ${name} was lost.`);
  check(dataOf("tile").round >= acknowledged.round, "A release was lost.");
  const known = await column(
    "select entry_id from footlight.heads where stage = 'trash' union select entry_id from footlight.heads where stage = 'live'",
  );
  for (const [id, isThere] of acknowledged.pages) {
    check(
      isThere ? known.includes(id) : !expected.heads.some((head) => head.entry_id === id),
      `A page was ${isThere ? "lost" : "not deleted"}.`,
    );
  }
}
