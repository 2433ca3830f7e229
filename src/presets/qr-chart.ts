import { entryOf } from "../core/base/choice.ts";
import { QR_ALGORITHMS } from "../core/lab/qr-choices.ts";
import type { QrComparison } from "../core/lab/qr-lab.ts";
import type { Figure, Series } from "./figures.ts";

/** R's diagonal by each algorithm, over the singular values, with rules where round-off stops them. */
export function diagonalChart({
  scores,
  singularValues,
}: QrComparison): Omit<Extract<Figure, { kind: "lines" }>, "title"> {
  const x = singularValues.map((_, j) => j + 1);
  const curves = scores.map(
    ({ algorithm, diagonal }): Series => ({
      label: entryOf(QR_ALGORITHMS, algorithm).label,
      x,
      y: diagonal,
      style: "markers",
    }),
  );
  const [largest] = singularValues;
  const rules = [Math.sqrt(Number.EPSILON), Number.EPSILON].map((share) => share * largest);
  const guides: Series[] = [
    { label: "singular values", x, y: singularValues, style: "line" },
    {
      label: "√eps and eps",
      // The gap between the two rules is a value that is not a number.
      x: [1, x.length, x.length, 1, x.length],
      y: [rules[0], rules[0], Number.NaN, rules[1], rules[1]],
      style: "guide",
    },
  ];
  return {
    kind: "lines",
    xLabel: "column j",
    yLabel: "size of R's diagonal",
    logY: true,
    series: [...curves, ...guides],
  };
}
