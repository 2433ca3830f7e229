import type { Domain } from "../domain.ts";
import { PlanarDomain } from "../planar-domain.ts";
import { SolidDomain } from "../solid/solid-domain.ts";
import { lineQuadrature } from "./line.ts";
import { planarQuadrature } from "./planar.ts";
import { type Quadrature, type Resolution, withoutRepeats } from "./rule.ts";
import { solidQuadrature } from "./solid.ts";

export function quadratureOf(given: Domain, resolution: Resolution): Quadrature {
  const domain = withoutRepeats(given);
  if (domain instanceof SolidDomain) return solidQuadrature(domain, resolution);
  return domain instanceof PlanarDomain ? planarQuadrature(domain, resolution) : lineQuadrature(domain, resolution);
}
