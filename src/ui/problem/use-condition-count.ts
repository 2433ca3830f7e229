import { useWorkbench } from "../state/store.ts";

/** How many conditions a wall needs; undefined while the equations cannot be read. */
export function useConditionCount(): number | undefined {
  return useWorkbench((state) => state.setup.problem.fields.length);
}
