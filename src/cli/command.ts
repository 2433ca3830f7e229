import { InputError } from "../core/base/diagnostic.ts";

export interface Option {
  name: string;
  /** The placeholder for its value in the help; absent for a switch. */
  value?: string;
  advice: string;
}

export interface Invocation {
  /** The operand, such as SETUP, or "". */
  source: string;
  /** All operands, where there may be several. */
  sources: readonly string[];
  /** By name; a switch that is on has the value "". */
  options: ReadonlyMap<string, string>;
}

/** One declaration gives a command's parsing and its help. */
export interface Command {
  name: string;
  advice: string;
  /** Its one argument, if it has one. With `missing`, which says what to give, it is required. With `many`, more may follow. */
  operand?: { name: string; missing?: string; many?: boolean };
  options: readonly Option[];
  /** Loaded on demand, so that `serve` and `--help` do not wait for the solver. */
  load(): Promise<(invocation: Invocation) => Promise<void>>;
}

export const HOST = "127.0.0.1";
export const DEFAULT_PORT = 4280;
export const DEFAULT_BASE = `http://${HOST}:${DEFAULT_PORT}/`;

export function wholeOption({ options }: Invocation, name: string, least: number, most: number): number | undefined {
  const text = options.get(name);
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new InputError(`--${name} must be a whole number from ${least} to ${most}, not "${text}".`);
}
