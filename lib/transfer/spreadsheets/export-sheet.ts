import { Readable } from "node:stream";
import type { SQL } from "drizzle-orm";
import { inBatches } from "#db/database";
import { heads } from "#db/schema/content";
import { permitType } from "#lib/access/permit";
import { audit } from "#lib/audit/record";
import { findHeads } from "#lib/content/heads";
import { idsOf } from "#lib/content/point-heads";
import { readValue } from "#lib/fields/values";
import type { Caller } from "#lib/operations/operation";
import { isSelected, type Selection } from "#lib/queries/find-entries";
import { directed, orderOf } from "#lib/queries/order";
import { targetsOf } from "./columns";
import type { WrittenCell } from "./formats/rows";
import { BYTE_ORDER_MARK, csvOf } from "./formats/write-csv";
import { xlsxOf } from "./formats/write-xlsx";
import { type Codec, codecFor } from "./values/codec";

export type Format = "csv" | "xlsx";

/** Some entries of an entity as a spreadsheet, in their order. Excel needs the byte-order mark to read CSV as UTF-8. */
export async function exportSheet(
  caller: Caller,
  selection: Selection,
  format: Format,
  { hasMark = true } = {},
): Promise<Readable> {
  const { type } = selection;
  permitType(caller, "read", type.key);
  const order: SQL[] = orderOf(caller.model, type, undefined).map(directed);
  const ids = idsOf(
    await caller.db
      .select({ id: heads.id })
      .from(heads)
      .where(isSelected(caller, selection))
      .orderBy(...order),
  );
  await audit(caller, "exported", { title: type.pluralLabel }, String(ids.length));
  const batches = rowsOf(caller, selection, ids);
  if (format === "xlsx") return xlsxOf(type.pluralLabel, batches);
  return Readable.from(
    (async function* () {
      if (hasMark) yield BYTE_ORDER_MARK;
      for await (const rows of batches) yield csvOf(rows);
    })(),
  );
}

async function* rowsOf(
  caller: Caller,
  { type, stage }: Selection,
  ids: readonly string[],
): AsyncGenerator<WrittenCell[][]> {
  const targets = targetsOf(caller.model, type);
  const codecs: Codec[] = [];
  for (const { field } of targets) codecs.push(await codecFor(caller, field));
  yield [targets.map(({ name }) => name)];
  for (const batch of inBatches(ids)) {
    const found = new Map((await findHeads(caller.db, stage, batch)).map((head) => [head.id, head]));
    yield batch
      .flatMap((id) => found.get(id) ?? [])
      .map((head) =>
        targets.map(
          ({ name, field, builtIn }, index) =>
            codecs[index]?.write(builtIn ? head[builtIn] : readValue(field, head.data[name])) ?? null,
        ),
      );
  }
}
