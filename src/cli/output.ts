import {
  type Diagnostic,
  type Failure,
  formatPath,
  formatPoint,
  type SetupPath,
  toFailure,
} from "../core/base/diagnostic.ts";
import type { Setup } from "../core/setup/setup.ts";

/** Characters of a long formula shown on each side of a fault. */
const EXCERPT_MARGIN = 40;

/** A failure with the setup that its path points into, so that the formula can be shown. */
export class CommandFailure extends Error {
  readonly failure: Failure;
  readonly setup: Setup;

  constructor(failure: Failure, setup: Setup) {
    super(failure.message);
    this.failure = failure;
    this.setup = setup;
  }
}

/** Runs `action`, and ties any failure to the setup. */
export function forSetup<Result>(setup: Setup, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw new CommandFailure(toFailure(error), setup);
  }
}

/** A title or a name from someone's link must not be able to steer the terminal. */
function printable(text: string): string {
  return text.replace(/(?!\n)\p{Cc}/gu, " ");
}

export function print(text: string): void {
  process.stdout.write(`${printable(text)}\n`);
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value, undefined, 2));
}

/** A line on standard error that the next one overwrites; "" clears it. Only a terminal gets it. */
export function showStatus(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\u001b[K${printable(text)}`);
}

export function printMessage(text: string): void {
  showStatus("");
  process.stderr.write(`${printable(text)}\n`);
}

function valueAt(root: unknown, path: SetupPath): unknown {
  return path.reduce<unknown>(
    (value, key) =>
      typeof value === "object" && value !== null && Object.hasOwn(value, key) ? Reflect.get(value, key) : undefined,
    root,
  );
}

/** The formula, and a line of carets under the characters [start, end). */
function excerpt(formula: string, [start, end]: [number, number]): string[] {
  const from = Math.max(0, start - EXCERPT_MARGIN);
  const stop = Math.min(end, start + 2 * EXCERPT_MARGIN);
  const before = (from > 0 ? "…" : "") + formula.slice(from, start);
  const after = formula.slice(stop, stop + EXCERPT_MARGIN) + (stop + EXCERPT_MARGIN < formula.length ? "…" : "");
  const marked = formula.slice(start, stop);
  const carets = " ".repeat([...before].length) + "^".repeat(Math.max(1, [...marked].length));
  return [(before + marked + after).replaceAll("\n", " "), carets].map((line) => `  ${line}`);
}

export function printDiagnostic(label: "error" | "warning", diagnostic: Diagnostic, setup?: Setup): void {
  const { message, hint, at, path, span } = diagnostic;
  const details: string[] = [];
  if (path?.length) details.push(`in ${formatPath(path)}`);
  const formula = path && valueAt(setup, path);
  if (span && typeof formula === "string") details.push(...excerpt(formula, span));
  if (at && !message.includes(formatPoint(at))) details.push(`at ${formatPoint(at)}`);
  if (hint) details.push(hint);
  printMessage([`${label}: ${message}`, ...details].join("\n  "));
}

/** A diagnostic as JSON output holds it: without what only the screen can use. */
export function forJson({ message, hint, at }: Diagnostic): Diagnostic {
  return { message, hint, at };
}

/** The first row is the heading. The first column is set left and the others right. */
export function printTable(rows: readonly (readonly string[])[]): void {
  const widths = rows[0].map((_, column) => rows.reduce((width, row) => Math.max(width, row[column].length), 0));
  const lines = rows.map((row) =>
    row
      .map((cell, column) => (column === 0 ? cell.padEnd(widths[column]) : cell.padStart(widths[column])))
      .join("  ")
      .trimEnd(),
  );
  print(`\n${lines.join("\n")}`);
}
