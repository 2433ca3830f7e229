import { type ConfigurableChoice, entryOf, type SettingValues } from "../base/choice.ts";
import { InputError } from "../base/diagnostic.ts";
import type { Dimension } from "../base/points.ts";
import { parseExpression } from "../formula/index.ts";
import { boundaryNames, type DomainOptions, dimensionOf, familyOf } from "../geometry/shapes.ts";
import { GENERATORS, generatorsFor } from "../nodes/generators.ts";
import { NODE_KEYS } from "../nodes/options.ts";
import { variesInSpace } from "../nodes/spacing.ts";
import { DEFAULT_ITERATION, ITERATIONS } from "../solve/iterations.ts";
import { SOLVERS } from "../solve/solvers.ts";
import { METHODS } from "../weights/methods.ts";
import { completeIteration, completeNodes, completeSection } from "./read.ts";
import { vocabularyOf } from "./scope.ts";
import type { Setup } from "./setup.ts";

const TABLES = { method: METHODS, nodes: GENERATORS, solver: SOLVERS, iteration: ITERATIONS } as const;

/** A section whose `type` picks an entry of a table. */
export type TableSection = keyof typeof TABLES;

export function settingsIn(setup: Setup, section: TableSection): SettingValues {
  return setup[section] ?? DEFAULT_ITERATION;
}

/** Whether the spacing is a formula in the coordinates. One that does not parse counts, so that it is never dropped. */
export function hasSpacingPattern(setup: Setup): boolean {
  const { spacing } = setup.nodes;
  if (typeof spacing !== "string") return false;
  try {
    return variesInSpace(parseExpression(spacing, vocabularyOf(setup, "spacing")), Object.keys(setup.parameters));
  } catch (error) {
    if (error instanceof InputError) return true;
    throw error;
  }
}

/** The settings that the user chose, rather than left at their default, and that the entry `type` accepts. */
function chosenSettings(
  table: readonly ConfigurableChoice[],
  values: SettingValues,
  type: unknown,
  dimension: Dimension,
): SettingValues {
  const accepts = (key: string): boolean => {
    const setting = entryOf(table, type).settings.find((candidate) => candidate.key === key);
    const value = values[key];
    if (setting?.kind === "choice") return setting.options.some((option) => option.id === value);
    return setting !== undefined && Number(value) >= setting.limits[0] && Number(value) <= setting.limits[1];
  };
  // A shape parameter in absolute units is a choice even if its number happens to be the default's.
  const isChosen = ({ key, initial }: ConfigurableChoice["settings"][number]): boolean =>
    values[key] !== initial(values, dimension) || (key === "shape" && values.scaling === "absolute");
  const chosen = entryOf(table, values.type).settings.filter(
    (setting) => values[setting.key] !== undefined && isChosen(setting) && accepts(setting.key),
  );
  return Object.fromEntries(chosen.map(({ key }) => [key, values[key]]));
}

function nodeData({ nodes }: Setup): SettingValues {
  return Object.fromEntries(Object.entries(nodes).filter(([key]) => Object.hasOwn(NODE_KEYS, key)));
}

/**
 * Changes one setting, or with `undefined` resets it. Settings that stood at their default follow, as the stencil size
 * does the degree. A count and a spacing replace each other, except that a count rescales a spacing that varies.
 */
export function changeSetting(
  setup: Setup,
  section: TableSection,
  key: string,
  value: string | number | undefined,
): Setup {
  const dimension = dimensionOf(setup.domain);
  const values = settingsIn(setup, section);
  const type = key === "type" && value !== undefined ? value : values.type;
  const settings = { ...chosenSettings(TABLES[section], values, type, dimension), [key]: value, type };
  if (section === "iteration") {
    return { ...setup, iteration: completeIteration({ ...settings, continuation: values.continuation }, dimension) };
  }
  if (section === "method") return { ...setup, method: completeSection(METHODS, settings, dimension) };
  if (section === "solver") return { ...setup, solver: completeSection(SOLVERS, settings, dimension) };
  const replaces = value !== undefined;
  const spacing = key === "count" && replaces && !hasSpacingPattern(setup) ? undefined : setup.nodes.spacing;
  const count = key === "spacing" && replaces ? undefined : setup.nodes.count;
  return { ...setup, nodes: completeNodes({ ...nodeData(setup), spacing, count, ...settings }, setup.domain) };
}

/**
 * Replaces the domain by another, perhaps of another dimension, and drops what was tied to the old one: nodes placed by
 * hand or from a file, a spacing in its units, readings, the camera, the description, and conditions on names that are gone.
 */
export function withDomain(setup: Setup, domain: DomainOptions): Setup {
  const [before, dimension] = [dimensionOf(setup.domain), dimensionOf(domain)];
  const isSurface = familyOf(domain) === "surface";
  const serves =
    setup.nodes.type !== "given" &&
    setup.nodes.type !== "mapped" &&
    generatorsFor(isSurface ? "surface" : dimension).some(({ id }) => id === setup.nodes.type);
  const nodes = serves
    ? { ...chosenSettings(GENERATORS, setup.nodes, setup.nodes.type, before), type: setup.nodes.type }
    : {};
  const { stencil, radius, rule, ...method } = chosenSettings(METHODS, setup.method, setup.method.type, before);
  const sameSpace = before === dimension;
  const keepsStencils = sameSpace && setup.nodes.type !== "mapped";
  const names = boundaryNames(domain.shapes);
  // A default that was chosen to go with conditions now gone, such as no flux elsewhere, may leave no solution by itself.
  const named = Object.keys(setup.problem.boundary).filter((key) => key !== "*");
  const isOrphaned = named.length > 0 && !named.some((key) => names.includes(key));
  const conditions = Object.entries(setup.problem.boundary).filter(
    ([key]) => names.includes(key) || (key === "*" && !isOrphaned),
  );
  return {
    ...setup,
    description: undefined,
    domain,
    nodes: completeNodes({ ...nodes, count: sameSpace ? setup.nodes.count : undefined }, domain),
    method: completeSection(
      METHODS,
      { ...method, ...(keepsStencils && { stencil, radius, rule }), type: setup.method.type },
      dimension,
    ),
    problem: {
      ...setup.problem,
      boundary: { "*": setup.problem.fields.map((field) => `${field} = 0`), ...Object.fromEntries(conditions) },
    },
    analysis: isSurface
      ? { type: "nodes" }
      : familyOf(setup.domain) === "surface"
        ? { type: "steady" }
        : setup.analysis,
    probes: [],
    cuts: undefined,
    integrals: undefined,
    study: undefined,
    view: {
      show: setup.view.show,
      surface: sameSpace && setup.view.surface,
      contours: setup.view.contours,
      nodes: setup.view.nodes,
    },
  };
}
