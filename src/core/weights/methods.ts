import { entryOf } from "../base/choice.ts";
import { FINITE_DIFFERENCE } from "./finite-difference.ts";
import { GFDM, LEAST_SQUARES_TAYLOR } from "./gfdm.ts";
import { FINITE_COLLOCATION, HERMITE } from "./hermite.ts";
import { KANSA } from "./kansa.ts";
import { LOCAL_COLLOCATION } from "./local-collocation.ts";
import type { Method, MethodOptions } from "./method.ts";
import { OVERSAMPLED } from "./oversampled.ts";
import { RBF_FD } from "./rbf-fd.ts";
import { SIX_POINT } from "./six-point.ts";
import { SYMMETRIC } from "./symmetric.ts";
import { WEAK_STRONG } from "./weak-strong.ts";

/** The first is the default. */
export const METHODS: readonly Method[] = [
  RBF_FD,
  GFDM,
  LEAST_SQUARES_TAYLOR,
  SIX_POINT,
  LOCAL_COLLOCATION,
  HERMITE,
  FINITE_COLLOCATION,
  OVERSAMPLED,
  FINITE_DIFFERENCE,
  KANSA,
  SYMMETRIC,
  WEAK_STRONG,
];

export function methodOf(options: MethodOptions): Method {
  return entryOf(METHODS, options.type);
}
