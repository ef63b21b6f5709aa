import { type PassThrough, Readable } from "node:stream";
import { finished } from "node:stream/promises";
import { and, eq, type SQL } from "drizzle-orm";
import { ZipFile } from "yazl";
import { attachments } from "#db/schema/forms";
import type { Caller } from "#lib/operations/operation";
import { csvOfSubmissions, type FileCell } from "./export-csv";

interface ListedFile {
  readonly submission: string;
  readonly question: string;
  readonly path: string;
}

/** A visitor has chosen the name, and it must unpack on any system. */
const safeName = (name: string): string => name.replace(/[\p{Cc}/\\<>:"|?*]|[. ]$/gu, "_");

/** The CSV, whose cells name the files by their paths, and then the files. It holds one file at a time. */
export function zipOfSubmissions(caller: Caller, where: SQL | undefined): Readable {
  const zip = new ZipFile();
  const output = zip.outputStream as PassThrough;
  const fail = (error: Error): void => void output.destroy(error);
  zip.on("error", fail);
  fill(zip, caller, where).catch(fail);
  return output;
}

async function fill(zip: ZipFile, caller: Caller, where: SQL | undefined): Promise<void> {
  // A stream ends only once the archive has taken it, so the client sets the pace.
  const add = (path: string, stream: Readable, compress: boolean): Promise<void> => {
    zip.addReadStream(stream, path, { compress });
    return finished(stream);
  };
  const files: ListedFile[] = [];
  const listFile: FileCell = (submission, { id: question, value }, { row, column }) => {
    const path = `files/row-${row}/${column}-${safeName(String(value))}`;
    files.push({ submission, question, path });
    return path;
  };
  await add(
    "submissions.csv",
    Readable.from(csvOfSubmissions(caller, where, listFile), { objectMode: false }),
    true,
  );
  for (const { submission, question, path } of files) {
    const [file] = await caller.db
      .select({ bytes: attachments.bytes })
      .from(attachments)
      .where(and(eq(attachments.submission, submission), eq(attachments.question, question)));
    // Its submission may have been deleted meanwhile.
    if (file) await add(path, Readable.from([file.bytes], { objectMode: false }), false);
  }
  zip.end();
}
