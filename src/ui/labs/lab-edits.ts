import { InputError } from "../../core/base/diagnostic.ts";
import { parseExpression } from "../../core/formula/index.ts";
import { type LabFormula, labVocabulary } from "../../core/lab/formulas.ts";
import { DEFAULT_LAB, type Lab } from "../../core/setup/lab.ts";
import { edit } from "../state/edit.ts";
import { useWorkbench } from "../state/store.ts";

export function useLab(): Lab {
  return useWorkbench((state) => state.setup.lab ?? DEFAULT_LAB);
}

export function changeLab(change: Partial<Lab>): void {
  edit((draft) => ({ ...draft, lab: { ...(draft.lab ?? DEFAULT_LAB), ...change } }));
}

/** Replaces all nodes. A formula that has no meaning in their dimension goes back to its default. */
export function loadPoints(points: number[][], change: Partial<Lab> = {}): void {
  const { lab = DEFAULT_LAB, parameters } = useWorkbench.getState().setup;
  const dimension = points[0].length;
  function survives(formula: LabFormula): boolean {
    if (dimension === lab.points[0].length) return true;
    try {
      parseExpression(lab[formula] ?? "", labVocabulary(formula, dimension, Object.keys(parameters)));
      return true;
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  }
  changeLab({
    points,
    chosen: 0,
    operator: survives("operator") ? lab.operator : DEFAULT_LAB.operator,
    test: survives("test") ? lab.test : undefined,
    ...change,
  });
}

/** The centre stays. */
export function deletePoint(points: number[][], node: number): void {
  if (node > 0) changeLab({ points: points.filter((_, other) => other !== node), chosen: 0 });
}
