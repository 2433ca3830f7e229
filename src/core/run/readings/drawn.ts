import { toFailure } from "../../base/diagnostic.ts";
import { fineMeshOf } from "../between.ts";
import { evaluateAt } from "../measures.ts";
import type { CutReport, Outcome } from "../results.ts";
import type { SolvedRun } from "../run.ts";
import type { Volumes } from "../volume.ts";
import { readCuts } from "./cuts.ts";
import { readFormula } from "./formulas.ts";

/** A formula of the view, wherever the quantities of a snapshot are. */
export interface DrawnFormula {
  values: Float64Array;
  /** In 3-D: the `terms` of its `Taylor`. */
  terms?: Float64Array;
  /** They know it by its text. */
  cuts?: CutReport[];
}

/** By their text. */
export type DrawnFormulas = Map<string, Outcome<DrawnFormula>>;

export function drawFormulas(run: SolvedRun, texts: readonly string[], volumes: Volumes): DrawnFormulas {
  const drawn: DrawnFormulas = new Map();
  const readable = texts.flatMap((name) => {
    try {
      return [{ name, formula: readFormula(run, name, "Only an integral or a condition can use nx or dn.") }];
    } catch (error) {
      drawn.set(name, { failure: toFailure(error) });
      return [];
    }
  });
  const formulas = readable.map(({ formula }) => formula);
  const quantities = evaluateAt(run, formulas, fineMeshOf(run)?.coordinates ?? "nodes").map((values, index) => ({
    name: readable[index].name,
    values,
  }));
  const quadratics = run.nodes.dimension === 3 ? volumes.volume(run, quantities).quadratics : [];
  const { cuts } = readCuts(run, new Map(readable.map(({ name, formula }) => [name, formula])));
  quantities.forEach(({ name, values }, index) => {
    drawn.set(name, { value: { values, terms: quadratics[index]?.terms, cuts } });
  });
  return drawn;
}
