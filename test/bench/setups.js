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

/** The same disc, with the derivative given on the upper half of its wall. */
function mixedSetup(count) {
  const half = (name, range) => ({ type: "parametric", name, x: "cos(t)", y: "sin(t)", range });
  const disc = discSetup(count);
  const flux = "dn(u) = pi nx cos(pi x) sin(pi y) + pi ny sin(pi x) cos(pi y)";
  return {
    ...disc,
    domain: { shapes: [half("upper", [0, "pi"]), half("lower", ["pi", "2 pi"])] },
    problem: { ...disc.problem, boundary: { ...disc.problem.boundary, upper: [flux] } },
  };
}

function ballSetup(count) {
  const exact = "sin(pi x) sin(pi y) sin(pi z)";
  return {
    version: 1,
    domain: { shapes: [{ type: "ball", center: [0, 0, 0], radius: 1 }] },
    nodes: { count },
    problem: { equations: [`-lap(u) = 3 pi^2 ${exact}`], boundary: { "*": [`u = ${exact}`] }, exact: { u: exact } },
  };
}

export const SETUPS = { disc: discSetup, mixed: mixedSetup, ball: ballSetup };
