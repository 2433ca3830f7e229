const TERMS = 100;

/**
 * Ali and others (2024), case 1: the plate [0, 0.6] x [0, 1], at 100 along y = 0, insulated along x = 0, and with
 * dT/dn + H T = 0 on the other sides. The series converges slowly on y = 0, where the given value is taken.
 */
function convectivePlate(): (point: readonly number[]) => number {
  const [width, transfer] = [0.6, 750 / 52];
  // The roots of b tan(b width) = H, by an iteration that contracts.
  const roots = Array.from({ length: TERMS }, (_, i) => {
    let root = (i * Math.PI) / width;
    for (let step = 0; step < 40; step++) root = (i * Math.PI + Math.atan2(transfer, root)) / width;
    return root;
  });
  return ([x, y]) =>
    y < 1e-12
      ? 100
      : roots.reduce((sum, b) => {
          const profile = (height: number): number =>
            (b + transfer) * Math.exp(-b * height) + (b - transfer) * Math.exp(-b * (2 - height));
          const norm = Math.cos(width * b) * (width * (b * b + transfer * transfer) + transfer);
          return sum + (200 * transfer * Math.cos(b * x) * profile(y)) / (norm * profile(0));
        }, 0);
}

/** Exact solutions that no formula of a setup can hold. */
export const REFERENCE_SOLUTIONS = { "convective-plate": convectivePlate };
