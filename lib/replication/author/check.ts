import { MAX, NIL } from "uuid";
import { STREAMS } from "../streams";
import { STREAM_NAMES, type StreamName } from "../wire/protocol";
import { findDifferences } from "./differences";
import type { Transfer } from "./transfer";
import type { Trip } from "./trip";

/** A search for drift, one bucket at a time, so that releases pass in between. Where it finds any, it starts a repair. */
export class Check {
  private readonly streams = [...STREAM_NAMES];
  private after: string = NIL;

  /** One that an administrator asks for reads the files too, and "repair" sends everything again. */
  constructor(readonly asked?: { readonly request: "verify" | "repair"; readonly id: string }) {}

  /** Call it when no transfer is under way. It says whether all has been checked and repaired. */
  async step(trip: Trip, transfers: Readonly<Record<StreamName, Transfer>>): Promise<boolean> {
    const [name] = this.streams;
    if (!name) return true;
    const { after } = this;
    const isThorough = this.asked?.request === "repair";
    const since = transfers[name].at?.number ?? 0;
    const found = isThorough
      ? undefined
      : await findDifferences(trip, STREAMS[name], { after, since, readsFiles: this.asked !== undefined });
    const isSound = found?.drifted.length === 0;
    if (!isSound) await transfers[name].repair(after, { isThorough, readsFiles: this.asked !== undefined });
    this.after = isSound && found.upTo !== MAX ? found.upTo : NIL;
    if (this.after === NIL) this.streams.shift();
    return false;
  }
}
