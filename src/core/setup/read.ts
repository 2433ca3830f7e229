import { type ConfigurableChoice, completeSettings, entryOf, type SettingValues } from "../base/choice.ts";
import { formatPath, InputError, type SetupPath } from "../base/diagnostic.ts";
import type { Dimension } from "../base/points.ts";
import { type DomainOptions, dimensionOf, familyOf } from "../geometry/shapes.ts";
import { GENERATORS, generatorsFor } from "../nodes/generators.ts";
import { defaultNodeCount, NODE_KEYS, type NodeOptions } from "../nodes/options.ts";
import { ITERATIONS, type IterationOptions } from "../solve/iterations.ts";
import { SOLVERS } from "../solve/solvers.ts";
import { METHODS } from "../weights/methods.ts";
import { completeAnalysis } from "./analysis.ts";
import { explainIssues } from "./explain-issue.ts";
import { parseJson } from "./json.ts";
import { setupSchema } from "./schema.ts";
import { SETUP_VERSION, type Setup } from "./setup.ts";

const MAX_DEPTH = 16;

/** The schema would drop a `__proto__` key without a word. */
function checkKeys(value: unknown, path: SetupPath): void {
  if (typeof value !== "object" || value === null) return;
  if (path.length > MAX_DEPTH) throw new InputError(`${formatPath(path)} is nested too deeply.`, { path });
  if (Object.hasOwn(value, "__proto__")) {
    throw new InputError('"__proto__" cannot be used as a name.', { path: [...path, "__proto__"], hint: "Rename it." });
  }
  for (const [key, inner] of Object.entries(value)) {
    if (typeof inner === "object") checkKeys(inner, [...path, Array.isArray(value) ? Number(key) : key]);
  }
}

function checkVersion(document: unknown): void {
  if (typeof document !== "object" || document === null || Array.isArray(document)) {
    throw new InputError("This is not a setup: a setup is a JSON object with a version, a domain and a problem.");
  }
  const { version } = document as { version?: unknown };
  if (version === SETUP_VERSION) return;
  if (typeof version === "number" && version > SETUP_VERSION) {
    throw new InputError(`This setup has format version ${version}, which is newer than this workbench.`, {
      path: ["version"],
      hint: "Open it in a newer release.",
    });
  }
  throw new InputError(
    version === undefined ? "version is missing." : `version cannot be ${JSON.stringify(version)}.`,
    {
      path: ["version"],
      hint: `Write "version": ${SETUP_VERSION}.`,
    },
  );
}

/** A section with its `type` and all of that entry's settings. */
export function completeSection(
  table: readonly ConfigurableChoice[],
  given: SettingValues,
  dimension: Dimension,
): SettingValues & { type: string } {
  const entry = entryOf(table, given.type ?? table[0].id);
  return { type: entry.id, ...completeSettings(entry, given, dimension) };
}

export function completeNodes(given: SettingValues, domain: DomainOptions): NodeOptions {
  const dimension = dimensionOf(domain);
  const [fallback] = generatorsFor(familyOf(domain) === "surface" ? "surface" : dimension);
  const { type, ...settings } = completeSection(GENERATORS, { ...given, type: given.type ?? fallback.id }, dimension);
  const count = given.count ?? (given.spacing === undefined ? defaultNodeCount(dimension) : undefined);
  const data = Object.keys(NODE_KEYS).map((key) => [key, key === "count" ? count : given[key]]);
  return { type, ...settings, ...Object.fromEntries(data.filter(([, value]) => value !== undefined)) };
}

export function completeIteration(given: SettingValues, dimension: Dimension): IterationOptions {
  const continuation = given.continuation as IterationOptions["continuation"];
  return { ...completeSection(ITERATIONS, given, dimension), ...(continuation && { continuation }) };
}

/** Nodes alone need no problem; a simple one stands in, for when the analysis is changed. */
function withProblem(document: object): object {
  const { analysis, problem } = document as { analysis?: { type?: unknown }; problem?: unknown };
  if (analysis?.type === "interpolation" && typeof (problem ?? {}) === "object")
    return { ...document, problem: { equations: ["-lap(u) = 1"], boundary: { "*": ["u = 0"] }, ...(problem ?? {}) } };
  return analysis?.type === "nodes" && problem === undefined
    ? { ...document, problem: { equations: ["-lap(u) = 1"], boundary: { "*": ["u = 0"] } } }
    : document;
}

/**
 * The one door for links, files and storage: checks the structure and fills in every default. Formulas are not parsed
 * here, so that work in progress can be saved.
 */
export function readSetup(document: unknown): Setup {
  checkVersion(document);
  checkKeys(document, []);
  const parsed = setupSchema.safeParse(withProblem(document as object));
  if (!parsed.success) throw explainIssues(parsed.error.issues, setupSchema, document);
  const { iteration, ...setup } = parsed.data;
  const dimension = dimensionOf(setup.domain);
  return {
    ...setup,
    nodes: completeNodes(setup.nodes, setup.domain),
    method: completeSection(METHODS, setup.method, dimension),
    solver: completeSection(SOLVERS, setup.solver, dimension),
    analysis: completeAnalysis(setup.analysis),
    ...(iteration && { iteration: completeIteration(iteration, dimension) }),
  };
}

export function parseSetupText(text: string): Setup {
  return readSetup(parseJson(text));
}
