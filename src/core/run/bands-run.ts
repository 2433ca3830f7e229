import { countOf, InputError, NumericalError } from "../base/diagnostic.ts";
import { pointAt } from "../base/points.ts";
import { largestMagnitude } from "../linalg/dense-matrix.ts";
import { reciprocal } from "../linalg/schur.ts";
import type { Complex } from "../linalg/spans.ts";
import { turned } from "../linalg/spans.ts";
import type { SparseMatrix } from "../linalg/sparse-matrix.ts";
import {
  type BlochPencil,
  blochReader,
  denseBloch,
  localBloch,
  onBothParts,
  type Reader,
  withPhases,
} from "../solve/bloch.ts";
import { modeFinder } from "../solve/eigenmodes.ts";
import { type LocalSupport, localSampler } from "../solve/local-discretisation.ts";
import { localMass } from "../solve/mass.ts";
import { trimmed } from "../system/pencil.ts";
import { monomialsUpTo } from "../weights/polynomials.ts";
import { bandPath, cellPeriods, frequencyOf, gapsOf } from "./band-path.ts";
import { type Found, type ModeSearch, type Shifted, soundModes } from "./eigen-run.ts";
import { crestFinder, type Reviewed, reviewModes } from "./mode-review.ts";
import type { BandPoint, Mode } from "./modes.ts";

/** `reader` reads a real periodic function from its unknowns. */
function blochOf(shifted: Shifted): { pencilAt: BlochPencil; reader: Reader } {
  const { prepared, pencil, system, shift, scopeAt, massValuation } = shifted;
  const { hybrid, watch, posed } = prepared;
  const { rows, discretisation, floating } = system;
  if (floating.length > 0) {
    throw new InputError(
      `Nothing fixes the level of ${posed.model.fields[floating[0].field]}, so the bands have no value at Γ.`,
      { path: ["problem", "equations", floating[0].field], hint: "Give its equation a small term in its value." },
    );
  }
  if (hybrid) {
    const powers = monomialsUpTo(2, pencil.nodes.dimension);
    const stiffness = hybrid.matrices(rows, [{ scope: scopeAt(shift), share: 1 }], powers, watch.report);
    const masses = hybrid.matrices(trimmed(pencil.mass), massValuation, powers);
    return { pencilAt: denseBloch(powers, stiffness, masses), reader: discretisation };
  }
  // No other global method takes a periodic cell.
  const support = prepared.support as LocalSupport;
  const { matrix, mixing } = discretisation;
  return {
    pencilAt: localBloch(support, rows, {
      shifted: matrix as SparseMatrix,
      mixing,
      mass: localMass(pencil.mass, support),
    }),
    reader: {
      nodalValues: (unknowns) => unknowns,
      sample: (unknowns, derivatives, sites, hosts) =>
        localSampler(support, rows.fieldCount, derivatives, sites, hosts)(unknowns),
    },
  };
}

/** Where the phases are real, a double band can come as a conjugate pair, whose real parts are one picture. */
function isSecondOfPair({ re, im }: Complex, modes: readonly Found[]): boolean {
  return modes.some(({ eigenvalue }) => Math.hypot(eigenvalue.re - re, eigenvalue.im + im) < -1e-3 * im);
}

export function findBands(shifted: Shifted): ModeSearch {
  const { prepared, pencil, shift, system, weights, scopeAt } = shifted;
  const { setup, posed, watch } = prepared;
  const { nodes } = posed;
  const { count = 1, steps = 1 } = setup.analysis;
  const periods = cellPeriods(posed.domain.outline);
  const { pencilAt, reader } = blochOf(shifted);
  const crestOf = crestFinder(prepared, pencil.mass, 2);
  const reviewed: Reviewed[] = [];

  const modesAt = (wavevector: number[], onProgress: (fraction: number) => void): Mode[] => {
    const { periodicPart, ...maps } = pencilAt(wavevector);
    const find = modeFinder({ ...maps, shift, weights, isComplex: true }, onProgress);
    const { sound, spurious } = soundModes(shifted, find, (unknowns) =>
      crestOf(onBothParts(reader.nodalValues, periodicPart(unknowns))),
    );
    reviewed.push(...[...sound, ...spurious].map(({ eigenvalue, crest }) => ({ eigenvalue, crest })));
    if (sound.length < count) {
      throw new NumericalError(`These nodes resolve only ${sound.length} of the ${countOf(count, "band")} asked for.`, {
        path: ["analysis", "count"],
        hint: "Ask for fewer, or use more nodes.",
      });
    }
    const discretisation = {
      ...system.discretisation,
      ...blochReader(reader, nodes, pencil.rows.fieldCount, wavevector),
    };
    return sound.map(({ eigenvalue, crest, unknowns: given }: Found): Mode => {
      const place = Float64Array.from(pointAt(nodes.coordinates, nodes.dimension, crest.node));
      const [re, im] = withPhases(Float64Array.of(crest.value.re, crest.value.im), place, wavevector, 1);
      let unknowns = turned(periodicPart(given), reciprocal({ re, im }));
      if (isSecondOfPair(eigenvalue, sound)) {
        const height = largestMagnitude(discretisation.nodalValues(turned(unknowns, { re: 0, im: 1 })));
        unknowns = turned(unknowns, { re: 0, im: 1 / (height || 1) });
      }
      const values = discretisation.nodalValues(unknowns);
      return {
        eigenvalue,
        field: crest.field,
        solution: { scope: scopeAt(eigenvalue.re), discretisation, unknowns, values },
      };
    });
  };

  const points = bandPath(periods, steps);
  const known = new Map<string, Mode[]>();
  const lists = points.map(({ wavevector }, point) => {
    const key = String(wavevector);
    if (!known.has(key))
      known.set(
        key,
        modesAt(wavevector, (fraction) => watch.report((point + fraction) / points.length)),
      );
    return known.get(key) as Mode[];
  });
  const path = points.map((point, i): BandPoint => {
    const eigenvalues = lists[i].map(({ eigenvalue }) => eigenvalue);
    return { ...point, eigenvalues, frequencies: eigenvalues.map(({ re }) => frequencyOf(re, periods)) };
  });
  return {
    modes: { lists, bands: { path, gaps: gapsOf(path, periods) } },
    warnings: reviewModes(reviewed, nodes, "They are left out of the bands."),
  };
}
