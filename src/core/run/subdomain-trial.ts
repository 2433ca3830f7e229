import { InputError } from "../base/diagnostic.ts";
import type { Decomposition } from "../linalg/subdomains.ts";
import { sourceContext } from "../solve/preconditioners.ts";
import { buildSchwarz } from "../solve/schwarz-solver.ts";
import type { SolverOptions } from "../solve/solver.ts";
import { type LabSystem, solverTrial } from "./solver-trial.ts";
import { type SubdomainTrial, subdomainMap } from "./subdomain-map.ts";

/** The subdomains come with the attempt whether or not it converges. */
export async function subdomainTrial(system: LabSystem, options: SolverOptions): Promise<SubdomainTrial> {
  if (options.subdomains === undefined) throw new InputError("Only Schwarz has subdomains.", { path: ["solver"] });
  const { decomposition } = buildSchwarz(await sourceContext({ ...system.context, options }));
  const map = subdomainMap(system.context.nodes, decomposition as Decomposition);
  return { map, ...(await solverTrial(system, options)) };
}
