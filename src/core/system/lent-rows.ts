import { type MultiIndex, nearestImage, pointAt } from "../base/points.ts";
import type { NodeSet } from "../nodes/node-set.ts";
import { type Block, blockOf, isOnRim, stepAt } from "../stencils/blocks.ts";
import { type Stencils, stencilAt } from "../stencils/stencils.ts";
import { HermiteSystem, type HermiteWeights, type PointFunctional } from "../weights/hermite-system.ts";
import type { Lending, MethodOptions, SquareMatrix } from "../weights/method.ts";
import { StencilState } from "../weights/request.ts";
import { fieldScalesOf } from "./field-sizes.ts";
import { type Datum, type ExpansionContext, LocalExpansion, needsLocalExpansion } from "./local-expansion.ts";
import { coefficientsAt, RowRole, type Rows } from "./rows.ts";

export interface LendingSupport {
  method: MethodOptions;
  lending: Lending;
  nodes: NodeSet;
  stencils: Stencils;
  rows: Rows;
  periods?: readonly number[];
}

/** Weights on unknowns and on right sides. Source s is unknown s or, from the unknowns' count on, a row's right side. */
export interface Combination {
  sources: number[];
  weights: ArrayLike<number>;
}

export interface NodeRows {
  /** For each row that holds at the node: the combination that is zero. */
  rows: Map<number, Combination>;
  state: StencilState;
  matrix?(): SquareMatrix;
}

type LocalSolution = Omit<HermiteWeights, "matrix"> & { sources: number[]; matrix(): SquareMatrix };

/** The rows of methods whose stencils take other rows of the problem as data, beside values. */
export class LentRows {
  private readonly support: LendingSupport;
  private readonly system: HermiteSystem;
  private readonly size: number;
  /** Per wall and interior node: the rows that hold there. */
  private readonly held: number[][];
  private readonly terms: PointFunctional["terms"][];
  private readonly joined: Set<number>;
  private readonly context: ExpansionContext;
  private last?: { key: string; expansion: LocalExpansion };

  /** `extra` are the derivatives that `read` gives. */
  constructor(support: LendingSupport, extra: readonly MultiIndex[] = []) {
    const { method, nodes, rows } = support;
    this.support = support;
    this.size = rows.rightSide.length;
    const [derivatives, fieldScales] = [[...rows.derivatives, ...extra], fieldScalesOf(rows, nodes)];
    this.context = { method, derivatives, fieldScales, periods: support.periods };
    this.system = new HermiteSystem(method, nodes.dimension, derivatives, fieldScales);
    this.held = Array.from({ length: nodes.count }, () => []);
    this.joined = new Set(rows.extraOwners);
    this.terms = Array.from(rows.centres, (centre, row) => {
      this.held[centre].push(row);
      return Array.from({ length: rows.fieldCount }, (_, field) =>
        rows.derivatives.map((_, derivative) => ({
          field,
          derivative,
          coefficient: rows.coefficients[coefficientsAt(rows, row, field) + derivative],
        })),
      )
        .flat()
        .filter(({ coefficient }) => coefficient !== 0);
    });
  }

  /** The wall and interior nodes, with those of one block together, so that they can share its factors. */
  order(): number[] {
    const { nodes, method } = this.support;
    const keys = this.held.map(
      (_, node) => blockOf(nodes, method, node)?.reduce((key, [low]) => 2 ** 20 * key + low, 0) ?? 0,
    );
    return [...keys.keys()].sort((a, b) => keys[a] - keys[b]);
  }

  at(node: number, isWatched = false): NodeRows {
    const { rows, lending } = this.support;
    const { fieldCount } = rows;
    const result = new Map<number, Combination>();
    const ownSide = (row: number): number[] => (row < this.size ? [this.size + row] : []);
    const givesValues = lending.replacesValues && this.canReplace(node);
    const open = this.held[node].filter((row) => givesValues || this.hasDerivative(row));
    for (const row of this.held[node].filter((other) => !open.includes(other))) {
      const terms = this.terms[row];
      result.set(row, {
        sources: [...terms.map(({ field }) => node * fieldCount + field), ...ownSide(row)],
        weights: [...terms.map(({ coefficient }) => coefficient), -1],
      });
    }
    if (open.length === 0 && !isWatched) return { rows: result, state: StencilState.sound };
    const targets = open.map((row) => (givesValues ? valueTerms(row % fieldCount) : this.terms[row]));
    const { sources, weights, state, matrix } = this.solve(node, targets, undefined, isWatched);
    open.forEach((row, i) => {
      const own = weights[i] ?? new Float64Array(sources.length);
      result.set(
        row,
        givesValues
          ? { sources: [row, ...sources], weights: [1, ...own.map((weight) => -weight)] }
          : { sources: [...sources, ...ownSide(row)], weights: [...own, -1] },
      );
    });
    return { rows: result, state: open.length > 0 ? state : StencilState.sound, matrix };
  }

  /** The `count` extra derivatives of a node's local solution, there or at a point nearby: [derivative][field]. */
  read(node: number, count: number, point?: ArrayLike<number>): Combination[] {
    const { derivatives, fieldCount } = this.support.rows;
    const targets = Array.from({ length: count * fieldCount }, (_, i) => [
      { field: i % fieldCount, derivative: derivatives.length + Math.floor(i / fieldCount), coefficient: 1 },
    ]);
    const { sources, weights } = this.solve(node, targets, point, false);
    return targets.map((_, i) => ({ sources, weights: weights[i] ?? sources.map(() => Number.NaN) }));
  }

  private hasDerivative(row: number): boolean {
    return this.terms[row].some(({ derivative }) => derivative > 0);
  }

  /** A row that joins two nodes is no statement about either alone. */
  private isLendable(row: number): boolean {
    return row < this.size && this.support.rows.roles[row] !== RowRole.join && !this.joined.has(row);
  }

  private canReplace(node: number): boolean {
    const held = this.held[node];
    return held.every((row) => this.isLendable(row)) && held.some((row) => this.hasDerivative(row));
  }

  /** What the member at `place` of a stencil supplies, as sources. */
  private sourcesAt(member: number, place: number, givesValues: boolean, block?: Block): number[] {
    const { rows, lending, nodes } = this.support;
    const values = Array.from({ length: rows.fieldCount }, (_, field) => member * rows.fieldCount + field);
    if (member >= nodes.count) {
      // Where a wall node lends its rows, its ghost only serves to give it the equation as well as the condition.
      return lending.replacesValues && this.canReplace(nodes.ghostOwners[member - nodes.count]) ? [] : values;
    }
    const held = this.held[member];
    const isEquation = (row: number): boolean => rows.roles[row] === RowRole.equation;
    if (lending.replacesValues) {
      const isInner = block && nodes.grid ? !isOnRim(nodes.grid, block, member) : place < lending.equations;
      const isWanted = held.every(isEquation) ? isInner : place > 0 || givesValues;
      return isWanted && this.canReplace(member) ? held.map((row) => this.size + row) : values;
    }
    const lent = held.filter(
      (row) =>
        place > 0 &&
        this.isLendable(row) &&
        this.hasDerivative(row) &&
        (isEquation(row) ? place <= lending.equations : lending.conditions),
    );
    return [...values, ...lent.map((row) => this.size + row)];
  }

  private solve(
    node: number,
    targets: PointFunctional["terms"][],
    point: ArrayLike<number> | undefined,
    isWatched: boolean,
  ): LocalSolution {
    const { method, nodes, stencils, rows, periods } = this.support;
    const { dimension, coordinates } = nodes;
    const members = stencilAt(stencils, node);
    const offsets = new Float64Array((members.length + (point ? 1 : 0)) * dimension).map((_, i) => {
      const [place, axis] = [Math.floor(i / dimension), i % dimension];
      const position = point && place === members.length ? point[axis] : coordinates[members[place] * dimension + axis];
      return nearestImage(position - coordinates[members[0] * dimension + axis], periods?.[axis] ?? 0);
    });
    const sources: number[] = [];
    const data: PointFunctional[] = [];
    const givesValues = this.canReplace(members[0]);
    const block = blockOf(nodes, method, members[0]);
    members.forEach((member, place) => {
      for (const source of this.sourcesAt(member, place, givesValues, block)) {
        sources.push(source);
        const terms = source < this.size ? valueTerms(source % rows.fieldCount) : this.terms[source - this.size];
        data.push({ point: place, terms });
      }
    });
    if (needsLocalExpansion(method)) return this.expand(members[0], sources, targets, point);
    const wanted = targets.map((terms) => ({ point: point ? members.length : 0, terms }));
    const problem = { offsets, nodeCount: members.length, data, targets: wanted };
    const kept = this.support.lending.takesFewest ? this.system.fewest(problem, rows.fieldCount) : [...data.keys()];
    const solution = this.system.solve({ ...problem, data: kept.map((i) => data[i]) }, isWatched);
    return { ...solution, sources: kept.map((i) => sources[i]), matrix: () => solution.matrix };
  }

  private expand(
    centre: number,
    sources: number[],
    targets: PointFunctional["terms"][],
    point?: ArrayLike<number>,
  ): LocalSolution {
    const { method, nodes, rows } = this.support;
    const placeOf = (node: number): number[] => pointAt(nodes.coordinates, nodes.dimension, node);
    const datumOf = (source: number): Datum => {
      const row = source % this.size;
      const [field, own] = [row % rows.fieldCount, placeOf(Math.floor(row / rows.fieldCount))];
      return source < this.size
        ? { field, centre: own, point: own, terms: valueTerms(field) }
        : { field, centre: own, point: placeOf(rows.centres[row]), terms: this.terms[row] };
    };
    const block = blockOf(nodes, method, centre);
    const key = String([block ?? centre, sources.sort((a, b) => a - b)]);
    if (this.last?.key !== key) {
      const step = stepAt(nodes, method, centre);
      this.last = { key, expansion: new LocalExpansion(this.context, sources.map(datumOf), placeOf(centre), step) };
    }
    const { expansion } = this.last;
    const at = point ? Array.from(point) : placeOf(centre);
    return {
      sources,
      ...expansion.weights(targets.map((terms) => ({ point: at, terms }))),
      matrix: () => expansion.matrix(),
    };
  }
}

function valueTerms(field: number): PointFunctional["terms"] {
  return [{ field, derivative: 0, coefficient: 1 }];
}
