#!/usr/bin/env node
import { existsSync } from "node:fs";

const built = new URL("../dist/node/cli.js", import.meta.url);

if (existsSync(built)) {
  const { main } = await import(built.href);
  process.exitCode = await main(process.argv.slice(2));
} else {
  console.error('error: The command has not been built.\n  Run "npm run build" in the project\'s folder.');
  process.exitCode = 2;
}
