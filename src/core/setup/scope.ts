import { resolveParameters, type Vocabulary } from "../formula/index.ts";
import { dimensionOf, regionNames } from "../geometry/shapes.ts";
import { spacingNames } from "../nodes/spacing-sources.ts";
import { type ProblemPlace, problemVocabulary } from "../system/model.ts";
import { EIGENVALUE } from "../system/pencil.ts";
import { isModal } from "./analysis.ts";
import type { Setup } from "./setup.ts";

export type Place = ProblemPlace | "spacing" | "constant";

export function parameterValues({ parameters }: Pick<Setup, "parameters">): Map<string, number> {
  return resolveParameters(
    Object.fromEntries(
      Object.entries(parameters).map(([name, given]) => [name, typeof given === "object" ? given.value : given]),
    ),
  );
}

/** The names that a formula may use at this kind of place in the setup. */
export function vocabularyOf(setup: Setup, place: Place): Vocabulary {
  const dimension = dimensionOf(setup.domain);
  const parameters = Object.keys(setup.parameters);
  const eigenvalue = isModal(setup) && place !== "exact" ? [EIGENVALUE] : [];
  if (place !== "spacing" && place !== "constant")
    return problemVocabulary(
      setup.problem,
      [...parameters, ...eigenvalue, ...regionNames(setup.domain)],
      dimension,
      place,
    );
  return {
    dimension,
    coordinates: place === "spacing",
    normals: false,
    parameters,
    fields: place === "spacing" ? spacingNames(setup.nodes) : [],
    definitions: [],
  };
}
