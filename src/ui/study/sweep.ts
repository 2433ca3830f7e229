import type { Setup, Study } from "../../core/setup/setup.ts";

export const MOST_POINTS = 40;

export interface SweepStyle {
  /** Of the swept setting, in lower case. */
  name: string;
  integer: boolean;
  logarithmic: boolean;
}

const STYLES = new Map<string, SweepStyle>([
  ["nodes.count", { name: "nodes", integer: true, logarithmic: true }],
  ["nodes.spacing", { name: "spacing", integer: false, logarithmic: true }],
  ["nodes.seed", { name: "seed", integer: true, logarithmic: false }],
  ["method.shape", { name: "shape parameter", integer: false, logarithmic: true }],
  ["method.stencil", { name: "stencil size", integer: true, logarithmic: false }],
  ["method.degree", { name: "degree", integer: true, logarithmic: false }],
]);

export function sweepStyle(sweep: string): SweepStyle {
  return STYLES.get(sweep) ?? { name: sweep.slice(sweep.indexOf(".") + 1), integer: false, logarithmic: false };
}

/** `count` values from `from` to `to`, evenly spread and rounded; fewer where rounding makes two equal. */
export function spreadValues(from: number, to: number, count: number, { integer, logarithmic }: SweepStyle): number[] {
  const inner = Array.from({ length: count - 2 }, (_, index) => {
    const share = (index + 1) / (count - 1);
    const value = logarithmic ? from * (to / from) ** share : from + (to - from) * share;
    return integer ? Math.round(value) : Number(value.toPrecision(4));
  });
  const between = inner.filter((value) => (value - from) * (to - value) > 0);
  return [...new Set([from, ...between, to])];
}

/** What the setup holds for the swept setting, if that is a number. */
export function sweptValue(setup: Setup, { sweep }: Study): number | undefined {
  const [section, key] = sweep.split(".");
  const value = new Map<string, unknown>(Object.entries(setup[section as "nodes" | "method" | "parameters"] ?? {})).get(
    key,
  );
  const plain = typeof value === "object" && value !== null && "value" in value ? value.value : value;
  return typeof plain === "number" ? plain : undefined;
}
