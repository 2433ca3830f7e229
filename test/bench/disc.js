/** Poisson's equation on the unit disc with default settings: the problem that baseline.py solves. */
export function discSetup(count) {
  return {
    version: 1,
    domain: { shapes: [{ type: "circle", center: [0, 0], radius: 1 }] },
    nodes: { count },
    problem: {
      equations: ["-lap(u) = 2 pi^2 sin(pi x) sin(pi y)"],
      boundary: { "*": ["u = sin(pi x) sin(pi y)"] },
      exact: { u: "sin(pi x) sin(pi y)" },
    },
  };
}
