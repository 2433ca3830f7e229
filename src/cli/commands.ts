import { type Command, DEFAULT_BASE, DEFAULT_PORT, type Option } from "./command.ts";

const JSON_OUTPUT: Option = { name: "json", advice: "Print one JSON object instead of tables." };
const THREADS: Option = { name: "threads", value: "N", advice: "Compute the weights on N threads. Default 1." };

export const COMMANDS: readonly Command[] = [
  {
    name: "serve",
    advice: "Serve the built workbench to this machine.",
    takesSetup: false,
    options: [{ name: "port", value: "N", advice: `Default ${DEFAULT_PORT}; 0 takes any free port.` }],
    load: async () => (await import("./serve.ts")).serve,
  },
  {
    name: "run",
    advice: "Solve a setup and print its errors, probes and times.",
    takesSetup: true,
    options: [JSON_OUTPUT, THREADS],
    load: async () => (await import("./run.ts")).run,
  },
  {
    name: "link",
    advice: "Print a setup's share link.",
    takesSetup: true,
    options: [{ name: "base", value: "URL", advice: `Where the workbench is served. Default ${DEFAULT_BASE}` }],
    load: async () => (await import("./link.ts")).link,
  },
  {
    name: "study",
    advice: "Run a setup's own sweep, else a convergence study.",
    takesSetup: true,
    options: [
      JSON_OUTPUT,
      THREADS,
      { name: "shard", value: "I/N", advice: "Run every Nth point, starting with point I. I counts from 1." },
      { name: "kind", value: "KIND", advice: "Run this study instead: convergence, shape or stencil." },
    ],
    load: async () => (await import("./study.ts")).study,
  },
];
