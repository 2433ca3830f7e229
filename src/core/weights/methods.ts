import { entryOf } from "../base/choice.ts";
import { GFDM } from "./gfdm.ts";
import { KANSA } from "./kansa.ts";
import type { Method, MethodOptions } from "./method.ts";
import { RBF_FD } from "./rbf-fd.ts";
import { SYMMETRIC } from "./symmetric.ts";

/** The first is the default. */
export const METHODS: readonly Method[] = [RBF_FD, GFDM, KANSA, SYMMETRIC];

export function methodOf(options: MethodOptions): Method {
  return entryOf(METHODS, options.type);
}
