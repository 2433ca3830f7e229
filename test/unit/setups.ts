import { Session } from "../../src/core/run/session.ts";
import { readSetup } from "../../src/core/setup/read.ts";

export const DISC = { type: "circle", name: "disc", center: [0, 0], radius: 1 };
export const SQUARE = { type: "rectangle", min: [0, 0], max: [1, 1], edges: ["bottom", "right", "top", "left"] };
export const SMOOTH = { exact: { u: "sin(2x + 0.3) cos(3y)" }, manufacture: true };

export function polygon(coordinates, rest = {}) {
  const points = Array.from({ length: coordinates.length / 2 }, (_, i) => coordinates.slice(2 * i, 2 * i + 2));
  return { type: "polygon", points, ...rest };
}

/** A setup from its shapes, its one equation, and one condition per boundary key. */
export function setupOf(shapes, equation, conditions, { problem = {}, periodic, ...rest } = {}) {
  const boundary = Object.fromEntries(Object.entries(conditions).map(([key, text]) => [key, [text]]));
  return readSetup({
    version: 1,
    domain: { shapes, periodic },
    nodes: { count: 600 },
    problem: { equations: [equation], boundary, ...problem },
    ...rest,
  });
}

export const report = (setup) => new Session().report(setup);
export const snapshot = (setup) => new Session().snapshot(setup);
export const maxError = async (setup) => (await report(setup)).error.u.max;
export const messages = ({ warnings }) => warnings.map((warning) => warning.message).join("\n");
