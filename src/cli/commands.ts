import { IMPORT_OPTIONS, type ImportOption } from "../io/import/options.ts";
import { type Command, DEFAULT_BASE, DEFAULT_PORT, type Option } from "./command.ts";

const JSON_OUTPUT: Option = { name: "json", advice: "Print one JSON object instead of tables." };
const THREADS: Option = { name: "threads", value: "N", advice: "Compute the weights on N threads. Default 1." };
const SETUP = { name: "SETUP", missing: "give a file, a link in quotes, or a preset's id" };

const IMPORTING = Object.entries<ImportOption>(IMPORT_OPTIONS).map(([name, { advice, choices, placeholder }]) => ({
  name,
  value: placeholder ?? (name === "op" ? "OP" : "HOW"),
  advice: choices ? `${advice} One of ${choices.map(({ id }) => id).join(", ")}.` : advice,
}));

export const COMMANDS: readonly Command[] = [
  {
    name: "serve",
    advice: "Serve the built workbench to this machine.",
    options: [{ name: "port", value: "N", advice: `Default ${DEFAULT_PORT}; 0 takes any free port.` }],
    load: async () => (await import("./serve.ts")).serve,
  },
  {
    name: "run",
    advice: "Solve a setup and print its errors, probes, cuts, integrals and times.",
    operand: SETUP,
    options: [JSON_OUTPUT, THREADS],
    load: async () => (await import("./run.ts")).run,
  },
  {
    name: "link",
    advice: "Print a setup's share link.",
    operand: SETUP,
    options: [{ name: "base", value: "URL", advice: `Where the workbench is served. Default ${DEFAULT_BASE}` }],
    load: async () => (await import("./link.ts")).link,
  },
  {
    name: "study",
    advice: "Run a setup's own sweep, else a convergence study.",
    operand: SETUP,
    options: [
      JSON_OUTPUT,
      { ...THREADS, advice: "Share the runs among N threads. Default 1." },
      { name: "shard", value: "I/N", advice: "Run every Nth point, starting with point I. I counts from 1." },
      {
        name: "kind",
        value: "KIND",
        advice: "Instead: convergence, shape, stencil, adaptive, heat-map, seeds or time.",
      },
      { name: "sweep", value: "PATH", advice: "Sweep this number instead, such as method.degree or parameters.k." },
      {
        name: "subject",
        value: "PATH",
        advice: "Study this number of run --json, such as integrals.Q or probes[0].u.",
      },
      { name: "exact", value: "VALUE", advice: "The subject's true value: a number, or a formula in the parameters." },
    ],
    load: async () => (await import("./study.ts")).study,
  },
  {
    name: "compare",
    advice: "Solve a setup's compared variants and print their errors and times.",
    operand: SETUP,
    options: [JSON_OUTPUT, THREADS],
    load: async () => (await import("./compare.ts")).compare,
  },
  {
    name: "import",
    advice: "Print the setup that a drawing, a mesh, an airfoil or a table of nodes makes.",
    operand: { name: "FILE", missing: "give a file, or - for standard input" },
    options: [{ name: "into", value: "SETUP", advice: "Put it into this setup, not a new one." }, ...IMPORTING],
    load: async () => (await import("./import.ts")).importCommand,
  },
  {
    name: "reproduce",
    advice: "Run the checks of one paper, or of all, and print the expected values beside the computed ones.",
    operand: { name: "PAPER" },
    options: [JSON_OUTPUT, { name: "quick", advice: "Leave out the slow checks." }],
    load: async () => (await import("./reproduce.ts")).reproduce,
  },
];
