import { FLOW_TEMPLATES } from "./flow.ts";
import { PLATE_TEMPLATES } from "./plates.ts";
import { SCALAR_TEMPLATES } from "./scalar.ts";
import { SOLID_TEMPLATES } from "./solids.ts";
import type { ProblemTemplate } from "./template.ts";
import { WAVE_TEMPLATES } from "./waves.ts";

export const TEMPLATES: readonly ProblemTemplate[] = [
  // Within a group, in the order of the menu.
  ...SCALAR_TEMPLATES,
  ...WAVE_TEMPLATES,
  ...SOLID_TEMPLATES,
  ...PLATE_TEMPLATES,
  ...FLOW_TEMPLATES,
];
