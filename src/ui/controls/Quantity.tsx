import type { ReactElement } from "react";

/** A number as a reader would write it: 0.0213, or 2.5 × 10⁻⁶. */
export function Quantity({ value, digits = 3 }: { value: number; digits?: number }): ReactElement {
  const minus = (text: string): string => text.replace("-", "−");
  if (!Number.isFinite(value)) return <span>{Number.isNaN(value) ? "undefined" : minus(value > 0 ? "∞" : "-∞")}</span>;
  const [mantissa, exponent] = value.toExponential(digits - 1).split("e");
  const power = Number(exponent);
  if (power >= -3 && power < Math.max(digits, 3)) {
    const text = value === 0 ? "0" : value.toFixed(Math.max(0, digits - 1 - power));
    return <span className="quantity">{minus(text)}</span>;
  }
  return (
    <span className="quantity">
      {minus(mantissa)}&thinsp;×&thinsp;10<sup>{minus(String(power))}</sup>
    </span>
  );
}
