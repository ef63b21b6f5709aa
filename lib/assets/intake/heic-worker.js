// Decodes the HEIC file in `workerData` to RGBA. The decoder blocks its thread, and never gives memory back.
import { readFileSync } from "node:fs";
import { parentPort, workerData } from "node:worker_threads";
import decode from "heic-decode";

const { width, height, data } = await decode({ buffer: readFileSync(workerData) });
parentPort.postMessage({ width, height, pixels: data.buffer }, [data.buffer]);
