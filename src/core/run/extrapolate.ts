/** A number as one run gave it. */
export interface Measured {
  spacing: number;
  value: number;
  /** Equal for runs that differ only in their seed. */
  level: number;
}

/** What runs on finer and finer nodes say of a number. Uncertainties are meant to hold 19 times in 20. */
export interface Convergence {
  /** The value on the finest nodes; with several seeds, their mean. */
  finest: number;
  /** The true value, where the study gives one. */
  exact?: number;
  /** Absent where the runs show none. */
  order?: number;
  orderUncertainty?: number;
  /** Extrapolated to a spacing of zero. Only with an `order`, and no `exact`. */
  limit?: number;
  uncertainty?: number;
  /** In place of a limit: how far the runs on the three finest node counts lie from `finest`. It is no bound. */
  spread?: number;
  /** Why there is no order. */
  note?: string;
}

/** Coarser runs than the last so many are seldom in the asymptotic range. If those do not fit, one more is dropped. */
const MOST_LEVELS = 6;
/** Three runs fit any power law exactly, so they cannot show that there is one. */
const LEAST_LEVELS = 4;
/** Noise alone seldom makes so many levels close in. */
const STEADY_LEVELS = 5;
const ORDERS = { least: 0.25, most: 12, step: 0.005 };
/** Runs that stray from the power law by more than this share of their error do not follow it. */
const MOST_NOISE = 0.35;
/** The limit is trusted to no less than this share of its distance from the finest run, since later terms are left out. */
const LEAST_DOUBT = 0.5;
/** With one run to spare, a good fit may be luck, and the share is Roache's factor of safety. */
const LONE_DOUBT = 1.25;
/** Roache's factor where the order is in doubt, for runs that close in from one side. */
const ROUGH_DOUBT = 3;
const ROUND_OFF = 1e-11;

/** Student's t, two-sided at 95 %: tabulated at first, then to within 1 %. */
function student(freedom: number): number {
  return [12.71, 4.3, 3.18, 2.78][freedom - 1] ?? 1.96 + 2.4 / freedom + 3.3 / freedom ** 2;
}

function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** The least-squares line through points (x, y). `squares` sums its residuals, and `width` those of x from its mean. */
function fitLine(x: number[], y: number[]): { slope: number; intercept: number; squares: number; width: number } {
  const [centre, level] = [mean(x), mean(y)];
  const width = x.reduce((sum, value) => sum + (value - centre) ** 2, 0);
  const slope = x.reduce((sum, value, i) => sum + (value - centre) * (y[i] - level), 0) / width;
  const intercept = level - slope * centre;
  const squares = x.reduce((sum, value, i) => sum + (y[i] - intercept - slope * value) ** 2, 0);
  return { slope, intercept, squares, width };
}

/** From the finest to the coarsest. */
function levelsOf(runs: readonly Measured[]): Measured[][] {
  return [...new Set(runs.map(({ level }) => level))]
    .map((level) => runs.filter((run) => run.level === level))
    .sort(([first], [second]) => first.spacing - second.spacing);
}

function isTold(order: number, uncertainty: number): boolean {
  return order > uncertainty && uncertainty <= Math.max(1, 0.4 * order);
}

const NOISY = "Scattered nodes add noise of their own: widen the range of nodes, or add seeds.";

function againstExact(runs: readonly Measured[], exact: number): Partial<Convergence> {
  const clear = runs.filter(({ value }) => Math.abs(value - exact) > ROUND_OFF * Math.abs(exact));
  if (clear.length === 0) return { note: "Every run gives the exact value, to round-off." };
  if (levelsOf(clear).length < 3) return { note: "An order takes three node counts with errors above round-off." };
  const { slope, squares, width } = fitLine(
    clear.map(({ spacing }) => Math.log(spacing)),
    clear.map(({ value }) => Math.log(Math.abs(value - exact))),
  );
  const freedom = clear.length - 2;
  const orderUncertainty = student(freedom) * Math.sqrt(squares / freedom / width);
  if (slope >= ORDERS.least && isTold(slope, orderUncertainty)) return { order: slope, orderUncertainty };
  if (slope + orderUncertainty < 1) return { note: "The error hardly falls. Check the exact value." };
  return { note: `No order can be told: the error does not fall steadily. ${NOISY}` };
}

/**
 * Richardson's model, value = limit + C h^p, fitted by maximum likelihood with noise in proportion to h^p. For one p,
 * value / h^p is a line in 1 / h^p whose slope is the limit. The uncertainties are those of the likelihood's profile.
 */
function extrapolated(runs: readonly Measured[], finest: number, isLenient = false): Partial<Convergence> | undefined {
  // With this unit of length, the sums of squares of different orders can be compared.
  const unit = Math.exp(mean(runs.map(({ spacing }) => Math.log(spacing))));
  const fits = Array.from({ length: (ORDERS.most - ORDERS.least) / ORDERS.step + 1 }, (_, step) => {
    const order = ORDERS.least + step * ORDERS.step;
    const x = runs.map(({ spacing }) => (unit / spacing) ** order);
    const y = runs.map(({ value }, i) => (value - finest) * x[i]);
    return { order, ...fitLine(x, y) };
  });
  const best = fits.reduce((least, fit) => (fit.squares < least.squares ? fit : least));
  const freedom = runs.length - 3;
  const ceiling = best.squares * (1 + student(freedom) ** 2 / freedom);
  const likely = fits.filter(({ squares }) => squares <= ceiling);
  const orderUncertainty = Math.max(ORDERS.step, ...likely.map(({ order }) => Math.abs(order - best.order)));
  const isBounded = likely[0] !== fits[0] && likely.at(-1) !== fits.at(-1);
  const noise = Math.sqrt(best.squares / freedom) / Math.abs(best.intercept);
  if (!isBounded || !(noise <= MOST_NOISE) || !isTold(best.order, orderUncertainty)) {
    if (!isLenient || best === fits[0] || best === fits.at(-1)) return undefined;
    const uncertainty = ROUGH_DOUBT * Math.abs(best.slope);
    return { order: best.order, orderUncertainty, limit: finest + best.slope, uncertainty };
  }
  const reaches = likely.map(
    ({ slope, squares, width }) => Math.abs(slope - best.slope) + Math.sqrt((ceiling - squares) / width),
  );
  const uncertainty = Math.max((freedom === 1 ? LONE_DOUBT : LEAST_DOUBT) * Math.abs(best.slope), ...reaches);
  return { order: best.order, orderUncertainty, limit: finest + best.slope, uncertainty };
}

/** Whether the finest levels all move one way, each by less than the one before. */
function closesIn(levels: readonly Measured[][]): boolean {
  const values = levels.slice(0, STEADY_LEVELS).map((level) => mean(level.map(({ value }) => value)));
  const steps = values.slice(1).map((value, i) => value - values[i]);
  return values.length === STEADY_LEVELS && steps.slice(1).every((step, i) => step / steps[i] > 1);
}

/** Undefined without any run. */
export function convergenceOf(runs: readonly Measured[], exact?: number): Convergence | undefined {
  const levels = levelsOf(runs);
  if (levels.length === 0) return undefined;
  const finest = mean(levels[0].map(({ value }) => value));
  if (exact !== undefined) return { finest, exact, ...againstExact(runs, exact) };
  const strays = levels.slice(0, 3).flatMap((level) => level.map(({ value }) => Math.abs(value - finest)));
  const rough = { finest, ...(levels.length > 1 && { spread: Math.max(...strays) }) };
  if (levels.length > 1 && Math.max(...strays) <= ROUND_OFF * Math.abs(finest))
    return { ...rough, note: "The finest runs agree to round-off, so there is nothing to extrapolate." };
  if (levels.length < LEAST_LEVELS) return { ...rough, note: "An order takes four node counts or more." };
  const over = (count: number): ReturnType<typeof extrapolated> => extrapolated(levels.slice(0, count).flat(), finest);
  const fitted =
    over(MOST_LEVELS) ??
    (levels.length >= MOST_LEVELS ? over(MOST_LEVELS - 1) : undefined) ??
    (closesIn(levels) ? extrapolated(levels.slice(0, STEADY_LEVELS).flat(), finest, true) : undefined);
  return fitted ? { finest, ...fitted } : { ...rough, note: `No order can be told, so no limit is given. ${NOISY}` };
}
