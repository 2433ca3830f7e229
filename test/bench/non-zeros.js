// Bundled by solve.js. Usage: node BUNDLE disc|mixed|ball NODES. Prints one JSON line.
import { Session } from "../../src/core/run/session.ts";
import { readSetup } from "../../src/core/setup/read.ts";
import { SETUPS } from "./setups.js";

const [kind, count] = process.argv.slice(2);
const [session, setup] = [new Session(), readSetup(SETUPS[kind](Number(count)))];
const { error, seconds } = await session.report(setup);
const peakMiB = process.resourceUsage().maxRSS / 1024;
const { nonZeros, label } = (await session.snapshot(setup)).solver;
console.log(JSON.stringify({ maxError: error.u.max, seconds, peakMiB, nonZeros, label }));
