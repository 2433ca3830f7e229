import { range } from "../base/arrays.ts";
import { conditionKey } from "../geometry/domain.ts";
import { PlateCorners, plateSide } from "./plate-corners.ts";
export function withPlateRules(walls, {model, nodes, domain}) {
  if (!model.hidden.length || nodes.dimension !== 2) return walls;
  const G = globalThis as any;
  const plate = {field: "w", slots: [0,1]};
  const corners = new PlateCorners(model, nodes, plate);
  const { wall } = nodes;
  const boundary = Object.fromEntries(model.conditions);
  for (let node = 0; node < nodes.wallCount; node++) {
    const sides = [...range(wall.sideOffsets[node], wall.sideOffsets[node+1])].map(side => { const key = conditionKey(domain.outline.parts[wall.sideParts[side]], boundary);
      return plateSide(plate, plate.slots.map(s => ({key, node, side, statement: boundary[key][s]})), nodes); });
    if (sides.length < 2) continue;
    const rows = corners.rows(node, sides);
    rows.forEach((r, i) => walls.held[node][i] = [r]);
    if (wall.reentrant[node]) {
      const hinge = sides.every(s => s.orders[1] == 2);
      // 1: keep ghost; 2: no ghost, keep the condition; 0: no ghost, equation
      const mode = G.MODE ?? 0;
      if (mode == 1) walls.held[node] = walls.held[node].map(h => [{...h[0], key: undefined}]);
      if (mode == 2 || hinge && mode == 0) walls.held[node] = walls.held[node].map(h => [{...h[0], statement: {...h[0].statement, order: 0}}]);
      else if (model.hidden.length > 1 && mode == 0) walls.held[node][2] = [{...walls.held[node][2][0], statement: {...walls.held[node][2][0].statement, order: 0}}];
    }
    walls.hasDerivative[node] = +walls.held[node].some(h => h[0].statement.order > 0) && +!wall.reentrant[node];
  }
  return walls;
}
