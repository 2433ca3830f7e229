import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { InputError, toFailure } from "../core/base/diagnostic.ts";
import { nearestWord } from "../core/base/nearest-word.ts";
import type { Command, Invocation, Option } from "./command.ts";
import { COMMANDS } from "./commands.ts";
import { adoptMachineMemory } from "./memory.ts";
import { CommandFailure, print, printDiagnostic } from "./output.ts";

const EXIT_STATUS = { numerical: 1, input: 2 };

function spellingOf({ name, value }: Option): string {
  return value ? `--${name} ${value}` : `--${name}`;
}

function usageOf({ name, operand, options }: Command): string {
  const operands = operand
    ? [operand.missing ? `${operand.name}${operand.many ? "..." : ""}` : `[${operand.name}]`]
    : [];
  return ["meshless", name, ...operands, ...options.map((o) => `[${spellingOf(o)}]`)].join(" ");
}

async function printHelp(commands: readonly Command[]): Promise<void> {
  const { PRESETS } = await import("../presets/index.ts");
  const width = Math.max(...PRESETS.map(({ id }) => id.length));
  for (const command of commands) {
    const options = command.options.map((option) => `    ${spellingOf(option).padEnd(16)}${option.advice}`);
    print([usageOf(command), `  ${command.advice}`, ...options, ""].join("\n"));
  }
  if (commands.some((command) => command.operand?.name === "SETUP")) {
    print(
      "SETUP is a setup file, a file to import, - for standard input, a share link in quotes, or one of these presets:",
    );
    for (const { id, setup } of PRESETS) print(`  ${id.padEnd(width)}  ${setup.title}`);
    print("");
  }
  print("--help prints this and --version the version.\nExit status: 0 done, 1 numerical failure, 2 bad input.");
}

function readInvocation(command: Command, args: string[]): Invocation {
  const refuse = (message: string): InputError => new InputError(message, { hint: `Usage: ${usageOf(command)}` });
  const types = command.options.map(({ name, value }) => [name, { type: value ? "string" : "boolean" }] as const);
  // Not strict, because its own messages would not say what to type instead.
  const { tokens, positionals } = parseArgs({ args, options: Object.fromEntries(types), strict: false, tokens: true });
  const options = new Map<string, string>();
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const option = command.options.find(({ name }) => name === token.name);
    if (!option) throw refuse(`"${command.name}" has no option ${token.rawName}.`);
    if (option.value && token.value === undefined) throw refuse(`${token.rawName} needs a value.`);
    if (!option.value && token.value !== undefined) throw refuse(`${token.rawName} takes no value.`);
    options.set(option.name, token.value ?? "");
  }
  const { operand } = command;
  const wanted = operand?.many ? positionals.length : operand ? 1 : 0;
  if (operand?.missing && positionals.length === 0) throw refuse(`${operand.name} is missing: ${operand.missing}.`);
  if (positionals.length > wanted) throw refuse(`"${positionals[wanted]}" is one argument too many.`);
  return { source: positionals[0] ?? "", sources: positionals, options };
}

async function dispatch(args: string[]): Promise<void> {
  const [name, ...rest] = args;
  const command = COMMANDS.find((candidate) => candidate.name === name);
  if (name === "help" || args.includes("--help") || args.includes("-h"))
    return printHelp(command ? [command] : COMMANDS);
  if (args.includes("--version")) {
    return print(JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8")).version);
  }
  if (!command) {
    const names = COMMANDS.map((candidate) => candidate.name);
    const guess = name ? `Did you mean "${nearestWord(name, names)}"? ` : "";
    throw new InputError(name ? `There is no command "${name}".` : "A command is missing.", {
      hint: `${guess}The commands are ${names.join(", ")}; see meshless --help.`,
    });
  }
  const invocation = readInvocation(command, rest);
  const action = await command.load();
  await action(invocation);
}

/** Runs the command line and returns the exit status. */
export async function main(args: string[]): Promise<number> {
  // A reader such as `head` may close the pipe early, which is no fault.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
  adoptMachineMemory();
  try {
    await dispatch(args);
    return 0;
  } catch (error) {
    const { failure, setup } =
      error instanceof CommandFailure ? error : { failure: toFailure(error), setup: undefined };
    printDiagnostic("error", failure, setup);
    return EXIT_STATUS[failure.kind];
  }
}
