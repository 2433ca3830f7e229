import { readSetup } from "../../src/core/setup/read.ts";
import { report } from "./setups.ts";

const MOMENT = "dn(dn(w)) + nu*(lap(w) - dn(dn(w))) = 0";
export const CLAMPED = ["w = 0", "dn(w) = 0"];
export const SUPPORTED = ["w = 0", MOMENT];
export const FREE = [MOMENT, "dn(lap(w)) + (1 - nu)*ds(nx*dn(w_y) - ny*dn(w_x)) = 0"];

export function plate(shapes, boundary, probe, { equation = "lap(lap(w)) = 1", problem = {}, ...rest } = {}) {
  return readSetup({
    version: 1,
    parameters: { nu: 0.3 },
    domain: { shapes },
    nodes: { count: probe.length === 1 ? 40 : 300 },
    problem: { fields: ["w"], equations: [equation], boundary, ...problem },
    probes: [probe],
    ...rest,
  });
}

/** The relative error of a quantity at the probe. */
export async function miss(setup, expected, name = "w") {
  return Math.abs((await report(setup)).probes[0][name] / expected - 1);
}

/** `edges` has a letter for each: clamped, simply supported or free. */
export function polygonPlate({ points, probe }, edges, nodes) {
  const walls = { C: CLAMPED, S: SUPPORTED, F: FREE };
  const boundary = Object.fromEntries([...edges].map((edge) => [edge, walls[edge]]));
  return plate([{ type: "polygon", points, edges: [...edges] }], boundary, probe, { nodes });
}

/**
 * An L, four random convex polygons and three random stars, under a unit load. The deflections at the probe come from
 * Morley's finite element, graded to 1e-4 at inward corners and extrapolated from the sizes 0.06 and 0.03. They are good
 * to about 0.5 %, but too large by a few per cent where two supported sides turn inwards only slightly.
 */
export const POLYGONS = [
  {
    points: [
      [-0.6, -0.6],
      [1.0, -0.6],
      [1.0, 0.2],
      [0.2, 0.2],
      [0.2, 1.0],
      [-0.6, 1.0],
    ],
    probe: [-0.05, -0.05],
    deflections: {
      CCCCCC: 0.001522,
      SSSSSS: 0.003605,
      CSCSCS: 0.002318,
      CFFCFF: 0.004577,
      SSFSSF: 0.01293,
      FCFCFC: 0.004318,
    },
  },
  {
    points: [
      [0.731, 0.682],
      [-0.941, -0.339],
      [-0.307, -0.952],
    ],
    probe: [-0.17, -0.2],
    deflections: { CCC: 0.0002969, SSS: 0.001237, CSC: 0.0003116, CFF: 0.005345, SSF: 0.01961, FCF: 0.1039 },
  },
  {
    points: [
      [0.672, 0.741],
      [0.04, 0.999],
      [-0.967, 0.253],
      [-0.213, -0.977],
      [0.624, -0.781],
    ],
    probe: [0.03, 0.05],
    deflections: { CCCCC: 0.005715, SSSSS: 0.01892, CSCSC: 0.007124, CFFCF: 0.05105, SSFSS: 0.03598, FCFCF: 0.02646 },
  },
  {
    points: [
      [0.92, 0.392],
      [0.482, 0.876],
      [-0.88, 0.475],
      [-0.923, -0.384],
      [-0.278, -0.961],
      [0.892, -0.452],
    ],
    probe: [0.04, -0.01],
    deflections: {
      CCCCCC: 0.008092,
      SSSSSS: 0.02587,
      CSCSCS: 0.01254,
      CFFCFF: 0.04107,
      SSFSSF: 0.03307,
      FCFCFC: 0.01277,
    },
  },
  {
    points: [
      [0.982, 0.189],
      [0.379, 0.926],
      [-0.304, 0.953],
      [-0.981, 0.194],
      [-0.838, -0.545],
      [-0.06, -0.998],
      [0.911, -0.413],
    ],
    probe: [0.01, 0.04],
    deflections: {
      CCCCCCC: 0.01061,
      SSSSSSS: 0.03283,
      CSCSCSC: 0.0137,
      CFFCFFC: 0.02743,
      SSFSSFS: 0.0522,
      FCFCFCF: 0.0183,
    },
  },
  {
    points: [
      [0.554, 0.116],
      [0.083, 0.489],
      [-0.93, 0.317],
      [-0.541, -0.46],
      [0.004, -0.47],
      [0.616, -0.469],
    ],
    probe: [-0.04, -0.08],
    deflections: {
      CCCCCC: 0.001259,
      SSSSSS: 0.004338,
      CSCSCS: 0.001917,
      CFFCFF: 0.003489,
      SSFSSF: 0.005932,
      FCFCFC: 0.001777,
    },
  },
  {
    points: [
      [0.83, 0.378],
      [0.328, 0.681],
      [-0.269, 0.487],
      [-0.653, 0.625],
      [-0.676, -0.202],
      [-0.359, -0.609],
      [0.029, -0.851],
      [0.444, -0.205],
    ],
    probe: [-0.04, 0.04],
    deflections: {
      CCCCCCCC: 0.002201,
      SSSSSSSS: 0.006403,
      CSCSCSCS: 0.003188,
      CFFCFFCF: 0.004596,
      SSFSSFSS: 0.007108,
      FCFCFCFC: 0.002927,
    },
  },
  {
    points: [
      [0.853, 0.361],
      [0.35, 0.586],
      [-0.118, 0.552],
      [-0.234, 0.33],
      [-0.787, -0.034],
      [-0.752, -0.356],
      [-0.419, -0.798],
      [0.318, -0.472],
      [0.509, -0.145],
    ],
    probe: [-0.03, 0.0],
    deflections: {
      CCCCCCCCC: 0.001602,
      SSSSSSSSS: 0.004923,
      CSCSCSCSC: 0.002338,
      CFFCFFCFF: 0.002592,
      SSFSSFSSF: 0.005655,
      FCFCFCFCF: 0.002031,
    },
  },
];
