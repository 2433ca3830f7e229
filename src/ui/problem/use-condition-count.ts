import { Memo } from "../../core/run/memo.ts";
import { vocabularyOf } from "../../core/setup/scope.ts";
import type { Setup } from "../../core/setup/setup.ts";
import { conditionCount } from "../../core/system/condition-count.ts";
import { useWorkbench } from "../state/store.ts";

/** The count expands the equations, which is too slow to repeat for each wall and each move of a slider. */
const counts = new Memo<number | undefined>();

function countIn(setup: Setup): number | undefined {
  const { parameters, dimension } = vocabularyOf(setup, "equation");
  const { fields, equations, let: definitions } = setup.problem;
  return counts.get([JSON.stringify([fields, equations, definitions, parameters, dimension])], () =>
    conditionCount(setup.problem, parameters, dimension),
  );
}

/** How many conditions a wall needs; undefined while the equations cannot be read. */
export function useConditionCount(): number | undefined {
  return useWorkbench((state) => countIn(state.setup));
}
