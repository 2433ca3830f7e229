export type Scale = "integer" | "linear" | "logarithmic";

/** The finite number that `text` spells, if it spells one. */
export function parseNumber(text: string): number | undefined {
  const plain = text.trim().replaceAll("−", "-");
  if (!/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain)) return undefined;
  return Number.isFinite(Number(plain)) ? Number(plain) : undefined;
}

/** Short enough for a field, without the noise of binary fractions. */
export function showNumber(value: number): string {
  return String(Number(value.toPrecision(10)));
}

export interface Track {
  /** Positions run from 0 to `steps`. */
  steps: number;
  valueAt(position: number): number;
  positionOf(value: number): number;
}

/** The stops of a slider, at round numbers. */
export function sliderTrack(min: number, max: number, scale: Scale, step?: number): Track {
  if (scale === "logarithmic") {
    // Each stop is about 5 % above the last.
    const steps = Math.max(1, Math.round(Math.log(max / min) / Math.log(1.05)));
    return {
      steps,
      valueAt: (position) => Number((min * (max / min) ** (position / steps)).toPrecision(3)),
      positionOf: (value) => (value > 0 ? Math.round((steps * Math.log(value / min)) / Math.log(max / min)) : 0),
    };
  }
  const stride = step ?? (scale === "integer" ? 1 : 10 ** Math.floor(Math.log10((max - min) / 50)));
  const steps = Math.max(1, Math.ceil((max - min) / stride - 1e-9));
  return {
    steps,
    valueAt(position) {
      const value = Math.min(max, min + position * stride);
      return Math.abs(value) < 1e-9 * stride ? 0 : Number(value.toPrecision(12));
    },
    positionOf: (value) => (value >= max ? steps : Math.round((value - min) / stride)),
  };
}
