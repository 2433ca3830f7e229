// Math.sin and its kin differ between browsers in the last bit, and one flipped accept-or-reject decision changes
// every later node. What places nodes therefore uses only + - * / and sqrt, which IEEE 754 fixes exactly.

/** [cos, sin] of an angle given in whole turns. Exact at multiples of a quarter turn. */
export function unitVector(turns: number): [number, number] {
  const quarter = Math.round(4 * turns);
  const angle = 2 * Math.PI * (turns - quarter / 4);
  const square = angle * angle;
  let cos = 1;
  let sin = 1;
  for (let k = 18; k >= 2; k -= 2) {
    cos = 1 - (cos * square) / (k * (k - 1));
    sin = 1 - (sin * square) / (k * (k + 1));
  }
  sin *= angle;
  switch (quarter & 3) {
    case 0:
      return [cos, sin];
    case 1:
      return [-sin, cos];
    case 2:
      return [-cos, -sin];
    default:
      return [sin, -cos];
  }
}

export function length2(x: number, y: number): number {
  return Math.sqrt(x * x + y * y);
}

export function integerPower(base: number, exponent: number): number {
  let product = 1;
  for (let i = 0; i < exponent; i++) product *= base;
  return product;
}

/** value^(1 / dimension) */
export function dimensionRoot(value: number, dimension: number): number {
  if (dimension === 1) return value;
  if (dimension === 2) return Math.sqrt(value);
  // The fixed point of r = (r value)^(1/4), which gains two bits a step.
  let root = 1;
  for (let step = 0; step < 32; step++) root = Math.sqrt(Math.sqrt(root * value));
  return root;
}

/** The direction of (x, y) in whole turns, from -1/2 to 1/2. */
export function turnsOf(x: number, y: number): number {
  if (x < 0) return (y < 0 ? -0.5 : 0.5) - turnsOf(-x, y);
  if (y === 0) return 0;
  // Halving the angle three times leaves a tangent below 0.2, where the series is short.
  let tangent = y / (x + length2(x, y));
  for (let halving = 1; halving < 3; halving++) tangent /= 1 + Math.sqrt(1 + tangent * tangent);
  let series = 0;
  for (let k = 23; k >= 1; k -= 2) series = 1 / k - series * tangent * tangent;
  return (4 * tangent * series) / Math.PI;
}
