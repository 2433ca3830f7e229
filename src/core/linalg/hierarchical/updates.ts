import { addTimesBlock, type Block, isZero, restricted } from "./blocks.ts";
import { type Cluster, partsOf } from "./cluster-tree.ts";
import { denseEntries, type Entries, timesEntries, transposedEntries } from "./entries.ts";
import { type LowRank, type Panel, type Panels, rowsOf } from "./panels.ts";

/** A block with a side no longer than this is written out before it is truncated. A larger one is only sampled. */
const WRITTEN_OUT = 96;
const FIRST_SAMPLES = 16;
/** The samples span the block once this many of them add nothing. */
const SPARE_SAMPLES = 5;

/**
 * All that elimination subtracts from one block. It is gathered first and truncated once (accumulated updates: Börm,
 * 2019), where truncating after each product would cost more and lose more.
 */
export class Updates {
  private readonly panels: Panels;
  private readonly rows: Cluster;
  private readonly columns: Cluster;
  private terms: LowRank[] = [];
  /** firstᵀ second, where they are still split. */
  private pairs: [first: Block, second: Block][] = [];

  constructor(panels: Panels, rows: Cluster, columns: Cluster) {
    this.panels = panels;
    this.rows = rows;
    this.columns = columns;
  }

  /** Adds firstᵀ second. */
  add(first: Block, second: Block): void {
    if (isZero(first) || isZero(second)) return;
    const { panels, terms } = this;
    const through = ({ left }: LowRank, other: Block): Panel =>
      addTimesBlock(panels, panels.zeros(left.rows, other.columns.size), left, other, 1);
    if (first.lowRank && first.lowRank.left.rows <= (second.lowRank?.left.rows ?? Infinity)) {
      terms.push({ left: first.lowRank.right, right: through(first.lowRank, second) });
    } else if (second.lowRank) terms.push({ left: through(second.lowRank, first), right: second.lowRank.right });
    else if (first.dense && second.dense) terms.push({ left: first.dense, right: second.dense });
    else this.pairs.push([first, second]);
  }

  /** For one part of the block. */
  part(i: number, j: number, withTerms = true): Updates {
    const [rows, columns] = [partsOf(this.rows)[i], partsOf(this.columns)[j]];
    const part = new Updates(this.panels, rows, columns);
    for (const { left, right } of withTerms ? this.terms : []) {
      part.terms.push({ left: restricted(left, this.rows, rows), right: restricted(right, this.columns, columns) });
    }
    for (const [first, second] of this.pairs) {
      partsOf(first.rows).forEach((_, k) => {
        part.add(first.parts?.[k][i] ?? first, second.parts?.[k][j] ?? second);
      });
    }
    return part;
  }

  transposed(): Updates {
    const turned = new Updates(this.panels, this.columns, this.rows);
    turned.terms = this.terms.map(({ left, right }) => ({ left: right, right: left }));
    turned.pairs = this.pairs.map(([first, second]) => [second, first]);
    return turned;
  }

  /** The entries less the updates. */
  dense(entries: Entries): Panel {
    const panel = denseEntries(this.panels, entries);
    this.subtractFrom(panel);
    return panel;
  }

  /** The same, truncated. A large block's row space is found from random samples (Halko, Martinsson and Tropp, 2011). */
  truncated(entries: Entries, tolerance: number, random: () => number): LowRank | undefined {
    const { panels, rows, columns } = this;
    if (tolerance >= 1 || entries.own.length + this.terms.length + this.pairs.length === 0) return undefined;
    const side = Math.min(rows.size, columns.size);
    let samples = panels.zeros(0, columns.size);
    for (let count = FIRST_SAMPLES; side > WRITTEN_OUT && count < side / 2; count *= 2) {
      const probes = panels.zeros(count - samples.rows, rows.size);
      const values = panels.valuesOf(probes);
      for (let i = 0; i < values.length; i++) values[i] = random() - 0.5;
      const more = panels.zeros(count, columns.size);
      panels.copy(samples, more);
      panels.copy(this.times(probes, entries), rowsOf(more, samples.rows, probes.rows));
      samples = more;
      const basis = panels.compress(samples, tolerance / 2).right;
      if (basis.rows > count - SPARE_SAMPLES) continue;
      const { left: shares, right: left } = panels.compress(
        this.transposed().times(basis, transposedEntries(entries)),
        tolerance,
      );
      return { left, right: panels.addProduct(panels.zeros(left.rows, columns.size), shares, basis) };
    }
    return panels.compress(this.dense(entries), tolerance);
  }

  private subtractFrom(panel: Panel): void {
    const { panels } = this;
    for (const { left, right } of this.terms) panels.addOuter(panel, left, right, -1);
    if (this.pairs.length === 0) return;
    partsOf(this.rows).forEach((rows, i) => {
      const band = rowsOf(panel, rows.start - this.rows.start, rows.size);
      partsOf(this.columns).forEach((columns, j) => {
        panels.scoped(() => this.part(i, j, false).subtractFrom(restricted(band, this.columns, columns)));
      });
    });
  }

  /** The vectors, one to a row, times the entries less the updates. */
  private times(vectors: Panel, entries: Entries): Panel {
    const { panels } = this;
    const product = timesEntries(panels, vectors, entries);
    for (const { left, right } of this.terms) panels.addThrough(product, vectors, left, right, -1);
    for (const [first, second] of this.pairs) {
      panels.scoped(() => {
        const between = addTimesBlock(panels, panels.zeros(vectors.rows, first.rows.size), vectors, first, 1, true);
        addTimesBlock(panels, product, between, second, -1);
      });
    }
    return product;
  }
}
