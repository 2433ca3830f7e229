const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

function withMinus(text: string): string {
  return text.replace("-", "−");
}

/** "2.5e-6" becomes "2.5×10⁻⁶", and "1e+3" becomes "10³". */
function typesetExponential(text: string): string {
  const [mantissa, exponent] = text.split("e");
  const power = String(Number(exponent)).replace(/./g, (digit) => (digit === "-" ? "⁻" : SUPERSCRIPTS[Number(digit)]));
  return mantissa === "1" ? `10${power}` : `${withMinus(mantissa)}×10${power}`;
}

function needsExponent(size: number): boolean {
  return size !== 0 && (size < 1e-3 || size >= 1e5);
}

/** Labels for round values, all in one notation and with as many decimals as tell them apart. */
export function formatTicks(values: readonly number[], notation?: "scientific"): string[] {
  const exponentials = values.map((value) => Number(value.toPrecision(14)).toExponential());
  if (notation === "scientific" || needsExponent(Math.max(...values.map(Math.abs)))) {
    return exponentials.map((text, index) => (values[index] === 0 ? "0" : typesetExponential(text)));
  }
  const decimals = exponentials.map((text) => {
    const [mantissa, exponent] = text.split("e");
    return (mantissa.split(".")[1]?.length ?? 0) - Number(exponent);
  });
  const shared = Math.min(20, Math.max(0, ...decimals));
  return values.map((value) => (value === 0 ? "0" : withMinus(value.toFixed(shared))));
}

export function formatValue(value: number, digits = 4): string {
  if (Number.isNaN(value)) return "not a number";
  if (!Number.isFinite(value)) return value > 0 ? "∞" : "−∞";
  if (value === 0) return "0";
  if (needsExponent(Math.abs(value))) return typesetExponential(value.toExponential(digits - 1));
  return withMinus(Math.abs(value) >= 10 ** (digits - 1) ? value.toFixed(0) : value.toPrecision(digits));
}
