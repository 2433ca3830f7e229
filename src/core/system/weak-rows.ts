import { concatenate } from "../base/arrays.ts";
import { gatherPoints, type MultiIndex, orderOf, pointAt } from "../base/points.ts";
import { dot, Span, unit } from "../linalg/span.ts";
import type { NodeSet } from "../nodes/node-set.ts";
import type { Rows } from "./rows.ts";
import type { Statement } from "./statement.ts";
import type { WallConditions } from "./wall-conditions.ts";
import { type Fan, type FanLink, offsetOf, type WallPoint, type WeakZone } from "./weak-zone.ts";

/** A statement at a node: its coefficients as in a row, then its right side. */
export type Form = number[];

/** `now` is the statement in force. `still` is the same where the fields vanish, and so is alike for every iterate. */
export type FormsOf = (statement: Statement, at: number[], normals?: Float64Array) => { now: Form; still: Form }[];

type Forms = ReturnType<FormsOf>;

const ROUND_OFF = 1e-9;
const AXES = [0, 1];

/** The places of a plane problem's derivatives in a form. */
class Layout {
  readonly fields: number[];
  readonly width: number;
  readonly first: number[];
  /** [axis][axis]; -1 for one that does not occur. */
  readonly second: number[][];
  readonly orders: number[];

  constructor(derivatives: readonly MultiIndex[], fieldCount: number) {
    const placeOf = (...axes: number[]): number =>
      derivatives.map(String).indexOf(String(AXES.map((axis) => axes.filter((other) => other === axis).length)));
    this.fields = [...new Array(fieldCount).keys()];
    this.width = derivatives.length;
    this.first = AXES.map((axis) => placeOf(axis));
    this.second = AXES.map((a) => AXES.map((b) => placeOf(a, b)));
    this.orders = derivatives.map(orderOf);
  }

  /** By field, the coefficients of the first derivative along a unit vector. */
  along(form: Form, direction: readonly number[]): number[] {
    const { fields, width, first } = this;
    return fields.map(
      (field) => direction[0] * form[field * width + first[0]] + direction[1] * form[field * width + first[1]],
    );
  }

  /** [field][axis]: the flux through `normal` of a form's second derivatives, with the mixed one shared evenly. */
  flux(form: Form, normal: readonly number[]): number[][] {
    const entry = (field: number, a: number, b: number): number =>
      this.second[a][b] < 0 ? 0 : form[field * this.width + this.second[a][b]] / (a === b ? 1 : 2);
    return this.fields.map((field) => AXES.map((b) => normal[0] * entry(field, 0, b) + normal[1] * entry(field, 1, b)));
  }
}

function combined(forms: readonly Form[], amounts: readonly number[]): Form {
  const sum = forms[0].map(() => 0);
  for (let k = 0; k < forms.length; k++) for (let i = 0; i < sum.length; i++) sum[i] += amounts[k] * forms[k][i];
  return sum;
}

/** How much of each vector comes nearest to `wanted`, and what share of that they miss. */
function nearestMix(vectors: readonly number[][], wanted: readonly number[]): { amounts: number[]; miss: number } {
  const span = new Span();
  const used = [...vectors.keys()].filter((i) => span.add(vectors[i], ROUND_OFF));
  const found = span.amountsOf(wanted);
  return {
    amounts: vectors.map((_, i) => found[used.indexOf(i)] ?? 0),
    miss: Math.hypot(...span.rejection(unit(wanted))),
  };
}

/** One row in the making: a form at each node that it draws on. */
class Shares {
  readonly forms = new Map<number, Form>();
  private readonly layout: Layout;
  private readonly nodes: NodeSet;

  constructor(layout: Layout, nodes: NodeSet) {
    this.layout = layout;
    this.nodes = nodes;
  }

  at(node: number): Form {
    const { fields, width } = this.layout;
    if (!this.forms.has(node)) this.forms.set(node, new Array<number>(fields.length * width + 1).fill(0));
    return this.forms.get(node) as Form;
  }

  add(node: number, form: Form, factor: number): void {
    const own = this.at(node);
    for (let i = 0; i < own.length; i++) own[i] += factor * form[i];
  }

  addGradient(node: number, field: number, direction: readonly number[], factor: number): void {
    const { width, first } = this.layout;
    const own = this.at(node);
    for (const axis of AXES) own[field * width + first[axis]] += factor * direction[axis];
  }

  /** A field's mean along an edge, from its values and slopes at the ends. It is exact for a cubic. */
  addMean(from: number, to: number, field: number, factor: number): void {
    const offset = offsetOf(this.nodes, from, to);
    for (const node of [from, to]) {
      this.at(node)[field * this.layout.width] += factor / 2;
      this.addGradient(node, field, offset, (node === from ? factor : -factor) / 12);
    }
  }
}

/** Writes the weak form of the equations for the hat functions of a zone. */
class WeakForm {
  private readonly layout: Layout;
  private readonly nodes: NodeSet;
  /** By node, each equation; by side, each condition on a derivative. */
  private readonly equations = new Map<number, Forms>();
  private readonly conditions = new Map<number, Forms>();

  constructor(rows: Rows, nodes: NodeSet, { equations, walls, formsOf }: WeakProblem, fans: readonly Fan[]) {
    this.layout = new Layout(rows.derivatives, rows.fieldCount);
    this.nodes = nodes;
    const members = [...new Set(fans.flatMap(({ centre, triangles }) => [centre, ...triangles.flat()]))];
    const forms = equations.map((equation) => formsOf(equation, members));
    for (const [i, node] of members.entries())
      this.equations.set(
        node,
        forms.map((own) => own[i]),
      );
    const points = fans.flatMap(({ links }) => links.flatMap((link) => link.points));
    const nodeOn = new Map(points.map(({ side, node }) => [side, node]));
    for (const side of nodeOn.keys()) this.conditions.set(side, []);
    for (const statement of new Set([...nodeOn.keys()].flatMap((side) => walls.onSides[side]))) {
      if (statement.order === 0) continue;
      const sides = [...nodeOn.keys()].filter((side) => walls.onSides[side].includes(statement));
      const at = sides.map((side) => nodeOn.get(side) as number);
      formsOf(statement, at, gatherPoints(nodes.wall.sideNormals, 2, sides)).forEach((form, i) => {
        this.conditions.get(sides[i])?.push(form);
      });
    }
  }

  /** The combination of the equations whose flux the wall's conditions give, and which governs a free direction. */
  testFor(fans: readonly Fan[], free: readonly number[]): number[] {
    const sides = fans.flatMap(({ centre, links }) => links.map(({ points }) => this.sideAt(centre, points[0].side)));
    const mix = (vectors: number[][], amounts: number[]): number[] =>
      this.layout.fields.map((field) =>
        dot(
          amounts,
          vectors.map((vector) => vector[field]),
        ),
      );
    const tests = sides.map(
      ({ fluxes, given }) => nearestMix(fluxes, mix(given, nearestMix(given, free).amounts)).amounts,
    );
    const misses = tests.map((test) =>
      test.some(Boolean)
        ? sides.reduce((sum, { fluxes, given }) => sum + nearestMix(given, mix(fluxes, test)).miss, 0)
        : sides.length,
    );
    return unit(tests[misses.indexOf(Math.min(...misses))]);
  }

  /** The integral of a combination of the equations against the hat function, over that of the hat function. */
  row(fans: readonly Fan[], test: readonly number[]): Map<number, Form> {
    const shares = new Shares(this.layout, this.nodes);
    let mass = 0;
    for (const fan of fans) {
      const leading = this.tested(fan.centre, test, "still").map((value, i, { length }) =>
        i < length - 1 && this.layout.orders[i % this.layout.width] === 2 ? value : 0,
      );
      for (const triangle of fan.triangles) mass += this.addTriangle(shares, [fan.centre, ...triangle], test, leading);
      for (const link of fan.links) this.addLink(shares, fan.centre, link, leading);
    }
    return new Map([...shares.forms].map(([node, form]) => [node, form.map((value) => value / mass)]));
  }

  private tested(node: number, test: readonly number[], when: "now" | "still"): Form {
    return combined(
      (this.equations.get(node) as Forms).map((forms) => forms[when]),
      test,
    );
  }

  /** The coefficients of dn in each equation's flux, and in each condition. */
  private sideAt(centre: number, side: number): { fluxes: number[][]; given: number[][] } {
    const { layout } = this;
    const normal = pointAt(this.nodes.wall.sideNormals, 2, side);
    return {
      fluxes: (this.equations.get(centre) as Forms).map(({ still }) =>
        layout.flux(still, normal).map((own) => dot(own, normal)),
      ),
      given: (this.conditions.get(side) as Forms).map(({ still }) => layout.along(still, normal)),
    };
  }

  /** The `leading` terms, frozen at the centre, are integrated by parts; the rest is taken as linear. */
  private addTriangle(shares: Shares, corners: number[], test: readonly number[], leading: Form): number {
    const outwards = corners.map((node, i) => {
      const [x, y] = offsetOf(this.nodes, node, corners[(i + 1) % 3]);
      return [y, -x];
    });
    const area = (outwards[0][0] * outwards[1][1] - outwards[0][1] * outwards[1][0]) / 2;
    const flux = this.layout.flux(
      leading,
      outwards[1].map((value) => value / (2 * area)),
    );
    corners.forEach((node, i) => {
      const rest = this.tested(node, test, "now").map((value, k) => value - leading[k]);
      shares.add(node, rest, area / (i === 0 ? 6 : 12));
      for (const [field, own] of flux.entries())
        shares.addMean(node, corners[(i + 1) % 3], field, dot(own, outwards[i]));
    });
    return area / 3;
  }

  /** The flux through the wall, less the conditions that give it. What is left runs along the wall, and goes by parts. */
  private addLink(shares: Shares, centre: number, { end, normal, points }: FanLink, leading: Form): void {
    const { layout } = this;
    const flux = layout.flux(leading, normal);
    const tangent = unit(offsetOf(this.nodes, centre, end));
    const conditionAt = ({ side }: WallPoint): Forms[number] => {
      const forms = this.conditions.get(side) as Forms;
      const own = pointAt(this.nodes.wall.sideNormals, 2, side);
      const wanted = layout.flux(leading, own).map((part) => dot(part, own));
      const amounts = [
        0,
        ...nearestMix(
          forms.map(({ still }) => layout.along(still, own)),
          wanted,
        ).amounts,
      ];
      const sum = (when: "now" | "still"): Form => combined([leading, ...forms.map((one) => one[when])], amounts);
      return { now: sum("now"), still: sum("still") };
    };
    const given = points.map(conditionAt);
    const sliding = layout.along(given[0].still, tangent).map((value, field) => dot(flux[field], tangent) - value);
    points.forEach(({ node, weight }, i) => {
      shares.add(node, given[i].now, -weight);
      for (const field of layout.fields) {
        shares.addGradient(node, field, flux[field], weight);
        shares.addGradient(node, field, tangent, -weight * sliding[field]);
      }
    });
    for (const field of layout.fields) {
      shares.addMean(centre, end, field, sliding[field]);
      shares.at(centre)[field * layout.width] -= sliding[field];
    }
  }
}

export interface WeakProblem {
  equations: readonly Statement[];
  walls: WallConditions;
  formsOf: FormsOf;
}

/**
 * Puts the weak form in place of the zone's own rows, save those that fix a value. The test functions are the hats of
 * the triangulation, and the gradients at the nodes are the method's, so each row is exact for cubics.
 */
export function withWeakRows(rows: Rows, nodes: NodeSet, zone: WeakZone, problem: WeakProblem): Rows {
  const { fieldCount, rightSide } = rows;
  const { held } = problem.walls;
  const stride = fieldCount * rows.derivatives.length;
  const form = new WeakForm(rows, nodes, problem, zone.flat());
  const fields = [...new Array(fieldCount).keys()];
  const weak = new Set<number>();
  const extras: { owner: number; node: number; form: Form }[] = [];
  for (const fans of zone) {
    // Across an interface one node leads, and the others copy its value.
    const leaders = fields.map(
      (field) => (fans.find(({ centre }) => held[centre]?.[field][0].join?.kind !== "value") as Fan).centre,
    );
    const fixed = new Span();
    const isFixed = fields.map((field) => {
      const first = held[leaders[field]]?.[field][0];
      if (first?.statement.order === 0) fixed.add(first.direction ?? [], 0);
      return first?.statement.order === 0;
    });
    for (const field of fields.filter((own) => !isFixed[own])) {
      const own = fields.map((other) => Number(other === field));
      const row = leaders[field] * fieldCount + field;
      weak.add(row);
      rightSide[row] = 0;
      for (const [node, share] of form.row(
        fans,
        isFixed.includes(true) ? form.testFor(fans, fixed.rejection(own)) : own,
      )) {
        rightSide[row] += share[stride];
        if (node === leaders[field]) rows.coefficients.set(share.slice(0, stride), row * stride);
        else extras.push({ owner: row, node, form: share.slice(0, stride) });
      }
    }
  }
  // A row that balanced two fluxes had shares of its own.
  const kept = [...rows.extraOwners.keys()].filter((extra) => !weak.has(rows.extraOwners[extra]));
  const keptRows = [...rightSide.keys(), ...kept.map((extra) => rightSide.length + extra)];
  return {
    ...rows,
    weak,
    centres: Int32Array.from([...keptRows.map((row) => rows.centres[row]), ...extras.map(({ node }) => node)]),
    roles: Uint8Array.from([...keptRows.map((row) => (weak.has(row) ? 0 : rows.roles[row])), ...extras.map(() => 0)]),
    extraOwners: Int32Array.from([
      ...kept.map((extra) => rows.extraOwners[extra]),
      ...extras.map(({ owner }) => owner),
    ]),
    coefficients: concatenate([
      gatherPoints(rows.coefficients, stride, keptRows),
      Float64Array.from(extras.flatMap((extra) => extra.form)),
    ]),
  };
}
