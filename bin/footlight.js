#!/usr/bin/env node
import { register } from "tsx/esm/api";

// The package ships as TypeScript, as a site's declarations are.
register();
const { main } = await import("../lib/cli/main.ts");
process.exit(await main(process.argv));
