import { isUtf8 } from "node:buffer";
import { createReadStream } from "node:fs";
import { open, stat } from "node:fs/promises";
import iconv from "iconv-lite";
import { describeSize } from "#lib/assets/stored-file";
import { Refusal, refuseInput } from "#lib/operations/refusal";

const START_BYTES = 64_000;

/** Refuses a file that is missing, empty or too large. It gives the size, and the first bytes. */
export async function inspectFile(
  path: string,
  maxBytes = Infinity,
): Promise<{ size: number; start: Buffer }> {
  const found = await stat(path).catch(() => undefined);
  if (!found?.isFile()) throw new Refusal("not-found", `There is no file ${path}.`);
  const { size } = found;
  if (size === 0) throw new Refusal("invalid", "The file is empty.");
  if (size > maxBytes)
    throw new Refusal(
      "too-large",
      `The file has ${describeSize(size)}, and the limit is ${describeSize(maxBytes)}. Split it up.`,
    );
  const handle = await open(path).catch(() => {
    throw new Refusal("invalid", `The file ${path} may not be read.`);
  });
  const { buffer, bytesRead } = await handle.read(Buffer.alloc(START_BYTES)).finally(() => handle.close());
  return { size, start: buffer.subarray(0, bytesRead) };
}

/** The encoding that a byte-order mark shows or, for UTF-16, the zeros beside the ASCII characters. */
export function markedEncoding(start: Buffer): string | undefined {
  const hex = start.toString("hex", 0, 4);
  const marks = {
    efbbbf: "utf-8",
    fffe0000: "utf-32le",
    "0000feff": "utf-32be",
    fffe: "utf-16le",
    feff: "utf-16be",
  };
  const [, marked] = Object.entries(marks).find(([mark]) => hex.startsWith(mark)) ?? [];
  const zerosAt = (parity: number): number =>
    start.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  return (
    marked ??
    (Math.abs(even - odd) < start.length / 20 || start.includes("\0\0\0")
      ? undefined
      : odd > even
        ? "utf-16le"
        : "utf-16be")
  );
}

export interface Utf8Survey {
  /** The first line that is not UTF-8. */
  readonly badLine: number | undefined;
  /** Whether some other line is UTF-8, and more than ASCII. */
  readonly hasGoodLine: boolean;
}

export async function surveyUtf8(path: string): Promise<Utf8Survey> {
  let [line, hasGoodLine, rest] = [1, false, ""];
  let badLine: number | undefined;
  const look = (latin1: string): void => {
    if (/[\x80-\xff]/.test(latin1)) {
      if (isUtf8(Buffer.from(latin1, "latin1"))) hasGoodLine = true;
      else badLine ??= line;
    }
  };
  for await (const chunk of createReadStream(path, "latin1") as AsyncIterable<string>) {
    // What ends a chunk may be half of a character, or of a line's end.
    const text = rest + chunk;
    rest = text.slice(-4).match(/(?:[\xc0-\xff][\x80-\xbf]*|\r)$/)?.[0] ?? "";
    for (const [index, part] of text
      .slice(0, text.length - rest.length)
      .split(/\r\n?|\n/)
      .entries()) {
      if (index > 0) line++;
      look(part);
    }
  }
  look(rest);
  return { badLine, hasGoodLine };
}

/** The file's text, without a byte-order mark. Node's own decoder takes Windows-1252 for Latin-1 in some versions. */
export async function* textOf(path: string, encoding: string): AsyncGenerator<string> {
  if (!iconv.encodingExists(encoding)) refuseInput("encoding", `There is no encoding "${encoding}".`);
  const decoder = iconv.getDecoder(encoding);
  for await (const chunk of createReadStream(path) as AsyncIterable<Buffer>) yield decoder.write(chunk);
  yield decoder.end() ?? "";
}
