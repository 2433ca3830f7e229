import { useMemo } from "react";
import { vocabularyOf } from "../../core/setup/scope.ts";
import { conditionCount } from "../../core/system/condition-count.ts";
import { useWorkbench } from "../state/store.ts";

/** How many conditions a wall needs; undefined while the equations cannot be read. */
export function useConditionCount(): number | undefined {
  // As text, so that a slider or a dragged shape does not have the equations read again.
  const given = useWorkbench(({ setup }) => {
    const { parameters, dimension } = vocabularyOf(setup, "equation");
    return JSON.stringify([{ ...setup.problem, boundary: {} }, parameters, dimension]);
  });
  return useMemo(() => conditionCount(...(JSON.parse(given) as Parameters<typeof conditionCount>)), [given]);
}
