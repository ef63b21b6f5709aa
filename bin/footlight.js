#!/usr/bin/env node
import { limitMemory } from "../lib/server/limit-memory.js";

if (process.argv[2] === "start") limitMemory();

// The package ships as TypeScript, as a site's declarations are.
(await import("tsx/esm/api")).register();
const { main } = await import("../lib/cli/main.ts");
process.exit(await main(process.argv));
