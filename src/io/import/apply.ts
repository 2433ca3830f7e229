import { InputError } from "../../core/base/diagnostic.ts";
import { dimensionOf, familyOf, regionNames, type Shape } from "../../core/geometry/shapes.ts";
import type { NodeOptions } from "../../core/nodes/options.ts";
import { changeSetting, withDomain } from "../../core/setup/edit.ts";
import { readSetup } from "../../core/setup/read.ts";
import { SETUP_VERSION, type Setup } from "../../core/setup/setup.ts";
import type { ImportJob } from "./job.ts";
import { formulaNameOf } from "./names.ts";
import { type Imported, rounding } from "./resize.ts";

/** In chords: the far field's distance, and the spacing at the airfoil. The spacing grows by a share of the distance. */
const FAR_FIELD = 2;
const WALL_SPACING = 0.008;
const SPACING_GROWTH = 0.1;
/** More would hide the solution. */
const MOST_SHOWN_NODES = 2000;

function namesInUse({ parameters, problem, domain, nodes }: Setup): string[] {
  const keys = [parameters, problem.let, nodes.distances].flatMap((record) => Object.keys(record ?? {}));
  return [...keys, ...problem.fields, ...regionNames(domain)];
}

/** The space round a body, with nodes that are finer near it. */
function flowRound(
  { shapes: [body], bounds: { min, max } }: Imported,
  taken: string[],
): { shapes: Shape[]; nodes: NodeOptions } {
  const chord = max[0] - min[0];
  const [round, middle] = [rounding(chord, 2), (min[1] + max[1]) / 2];
  const box: Shape = {
    type: "rectangle",
    name: "farfield",
    op: "add",
    min: [round(min[0] - FAR_FIELD * chord), round(middle - FAR_FIELD * chord)],
    max: [round(max[0] + FAR_FIELD * chord), round(middle + FAR_FIELD * chord)],
    edges: ["bottom", "outlet", "top", "inlet"],
  };
  const name = formulaNameOf("d", taken);
  const spacing = `${Number((WALL_SPACING * chord).toPrecision(2))} + ${SPACING_GROWTH}*${name}`;
  const nodes = { type: "poisson-disc", spacing, distances: { [name]: body.name as string } };
  return { shapes: [box, { ...body, op: "subtract" }], nodes };
}

/** Lowers the degree until the stencils are a small enough part of a few given nodes. */
function fitMethod(given: Setup, job: ImportJob): Setup {
  const count = given.nodes.points?.length ?? Number.POSITIVE_INFINITY;
  if (given.analysis.type === "nodes") return given;
  let setup = given;
  while (Number(setup.method.stencil) > count / 3 && Number(setup.method.degree) > 2) {
    setup = changeSetting(setup, "method", "degree", Number(setup.method.degree) - 1);
  }
  if (Number(setup.method.stencil) > count) setup = changeSetting(setup, "method", "stencil", count);
  if (setup !== given) {
    job.note(
      `To suit so few nodes, the method has degree ${setup.method.degree} and stencils of ${setup.method.stencil}.`,
    );
  }
  return setup;
}

function withNodes(setup: Setup, nodes: NodeOptions, job: ImportJob): Setup {
  // A sweep of the count or the spacing has no meaning for given nodes.
  const study = nodes.points && /^(nodes\.|adapt)/.test(setup.study?.sweep ?? "") ? undefined : setup.study;
  return fitMethod(readSetup({ ...setup, nodes, study }), job);
}

function replaceDomain(setup: Setup, imported: Imported, isInFlow: boolean, job: ImportJob): Setup {
  const taken = namesInUse({ ...setup, domain: { shapes: [] }, nodes: { type: setup.nodes.type } });
  const flow = isInFlow ? flowRound(imported, taken) : undefined;
  const shapes = (flow ?? imported).shapes.map((shape) =>
    shape.op === "region" && taken.includes(shape.name ?? "")
      ? { ...shape, name: formulaNameOf(shape.name ?? "", taken) }
      : shape,
  );
  const next = withDomain(setup, { shapes });
  const nodes = imported.points ? { type: "given", points: imported.points } : flow?.nodes;
  return nodes ? withNodes(next, nodes, job) : next;
}

/** The stream function of a level flow, whose value on the airfoil is that of the streamline towards its trailing edge. */
function flowProblem({ shapes: [body] }: Imported): object {
  const level = body.type === "polygon" ? body.points[0][1] : 0;
  return {
    equations: ["lap(u) = 0"],
    boundary: { airfoil: [`u = ${level}`], "*": ["u = y"] },
    let: { speed: "hypot(dx(u), dy(u))" },
  };
}

function newSetup(imported: Imported, title: string, isInFlow: boolean, job: ImportJob): Setup {
  const problem = isInFlow ? flowProblem(imported) : { equations: ["-lap(u) = 1"], boundary: { "*": ["u = 0"] } };
  const view = { nodes: (imported.points?.length ?? Number.POSITIVE_INFINITY) <= MOST_SHOWN_NODES };
  const blank = readSetup({ version: SETUP_VERSION, title, domain: { shapes: [] }, problem, view });
  const setup = replaceDomain(blank, imported, isInFlow, job);
  return isInFlow ? { ...setup, view: { ...setup.view, quantity: "speed" } } : setup;
}

function combine(setup: Setup, { shapes: all }: Imported, op: string, title: string, job: ImportJob): Setup {
  const shapes = all.filter((shape) => shape.op !== "region" || op === "add");
  if (shapes.some((shape) => shape.op === "subtract")) {
    const fate = {
      add: "are cut from the whole domain",
      subtract: "are added as islands",
      region: "became a second region",
    };
    job.note(`The holes of the imported shape ${fate[op as keyof typeof fate]}.`);
  }
  const region = formulaNameOf(shapes[0].name ?? title, namesInUse(setup));
  const hole = formulaNameOf(`${region}_hole`, [...namesInUse(setup), region]);
  if (op === "region") job.note(`In formulas, ${region} is 1 within the region and 0 elsewhere.`);
  const added = shapes.map((shape) => {
    if (op === "region") return { ...shape, op, name: shape.op === "add" ? region : hole };
    return op === "add" ? shape : { ...shape, op: shape.op === "add" ? "subtract" : "add" };
  });
  const { boundary, fields } = setup.problem;
  const needsCondition = op !== "region" && !Object.hasOwn(boundary, "*");
  const zero = fields.map((field) => `${field} = 0`);
  if (needsCondition) job.note(`The new boundary has the condition ${zero.join(", ")}.`);
  return readSetup({
    ...setup,
    domain: { ...setup.domain, shapes: [...setup.domain.shapes, ...added] },
    problem: { ...setup.problem, boundary: needsCondition ? { ...boundary, "*": zero } : boundary },
  });
}

/** The ways in which an import can go into a setup. */
function operationsFor(imported: Imported, present: Setup | undefined): string[] {
  if (!present) return ["new"];
  const { domain } = present;
  const family = familyOf(imported);
  const isAlike = domain.shapes.length > 0 && family === familyOf(domain) && family !== "surface";
  const takesNodes = domain.shapes.length > 0 && imported.points?.[0].length === dimensionOf(domain);
  return ["new", "replace", ...(isAlike ? ["add", "subtract", "region"] : []), ...(takesNodes ? ["nodes"] : [])];
}

/** The setup that an import gives, alone or with the present one. */
export function applyImport(imported: Imported, title: string, present: Setup | undefined, job: ImportJob): Setup {
  const operations = operationsFor(imported, present);
  const wanted = job.given.op ?? "";
  if (present && /^(add|subtract|region|nodes)$/.test(wanted) && !operations.includes(wanted)) {
    job.offers.set("op", { key: "op", ids: operations });
    const sizes = `it is ${dimensionOf(imported)}-D, and the domain ${present.domain.shapes.length > 0 ? `${dimensionOf(present.domain)}-D` : "empty"}`;
    const cause =
      wanted === "nodes" && !imported.points
        ? "it gives no nodes"
        : [imported, present.domain].some((domain) => familyOf(domain) === "surface")
          ? "a closed surface stands alone"
          : sizes;
    throw new InputError(`The file cannot go into the present domain: ${cause}.`, {
      hint: "Replace the domain instead.",
    });
  }
  const op = job.choose("op", present ? "replace" : "new", operations);
  if (present && op === "nodes") return withNodes(present, { type: "given", points: imported.points }, job);
  if (present && op !== "new" && op !== "replace") return combine(present, imported, op, title, job);
  const isInFlow = imported.isInFlow === true && job.choose("airfoil", "flow") === "flow";
  return present && op === "replace"
    ? replaceDomain(present, imported, isInFlow, job)
    : newSetup(imported, title, isInFlow, job);
}
