import type { Readable } from "node:stream";
import { type Entry, openPromise } from "yauzl";
import { Refusal } from "#lib/operations/refusal";

/** A ZIP file that is open. A member that holds more than it declares fails as it is read. */
export interface Zip {
  /** By name, the sizes of the members when unpacked. */
  readonly sizes: ReadonlyMap<string, number>;
  read(name: string): Promise<Readable>;
  close(): void;
}

export const isZip = (start: Buffer): boolean => start.toString("latin1", 0, 4) === "PK\x03\x04";

export async function openZip(path: string, maxMembers = Infinity): Promise<Zip> {
  const file = await openPromise(path, { autoClose: false });
  const members = new Map<string, Entry>();
  try {
    if (file.entryCount > maxMembers)
      throw new Refusal("too-large", `The file has more than ${maxMembers.toLocaleString("en")} parts.`);
    for await (const entry of file.eachEntry()) members.set(entry.fileName, entry);
  } catch (error) {
    file.close();
    throw error;
  }
  return {
    sizes: new Map([...members].map(([name, { uncompressedSize }]) => [name, uncompressedSize])),
    async read(name) {
      const member = members.get(name);
      if (!member) throw new Error(`${name} is missing from it.`);
      return file.openReadStreamPromise(member);
    },
    close: () => file.close(),
  };
}
