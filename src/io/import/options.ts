export interface ImportOption {
  label: string;
  advice: string;
  /** Without them, the value is typed. */
  choices?: readonly { id: string; label: string }[];
  /** Stands for a typed value in the help. */
  placeholder?: string;
}

const choices = (labels: Record<string, string>): ImportOption["choices"] =>
  Object.entries(labels).map(([id, label]) => ({ id, label }));

/** Gives the dialog its controls and the command its options. */
export const IMPORT_OPTIONS = {
  op: {
    label: "Use it",
    advice: "What to do with the present setup.",
    choices: choices({
      new: "As a new setup",
      replace: "In place of the domain",
      add: "Added to the domain",
      subtract: "Subtracted from the domain",
      region: "As a region of the domain",
      nodes: "As the nodes of the domain",
    }),
  },
  width: { label: "Width", placeholder: "W", advice: "Scale about the origin to this extent in x." },
  center: { label: "Centre", placeholder: "X,Y", advice: "Move its middle to this point." },
  take: {
    label: "Take",
    advice: "Use the file's nodes, or only their outline.",
    choices: choices({ nodes: "The nodes and their outline", outline: "Only the outline" }),
  },
  outline: {
    label: "Outline",
    advice: "How points in the plane get an outline.",
    choices: choices({ concave: "Close round the points", convex: "Convex hull", ordered: "Join them in order" }),
  },
  columns: { label: "Columns", placeholder: "I,J", advice: "The columns of the coordinates, counted from 1." },
  values: { label: "Values", placeholder: "K", advice: "A column to interpolate, by its number or heading." },
  decimal: {
    label: "Decimal mark",
    advice: "The decimal mark of a table.",
    choices: choices({ point: "Point, as in 2.5", comma: "Comma, as in 2,5" }),
  },
  open: {
    label: "Open paths",
    advice: "What becomes of paths that do not close.",
    choices: choices({ drop: "Leave out", filled: "Close the filled ones", close: "Close all" }),
  },
  inner: {
    label: "Inner outlines",
    advice: "What an outline within another, or a mesh's group, becomes.",
    choices: choices({ holes: "Holes", regions: "Material regions", ignore: "Ignore" }),
  },
  only: { label: "Only these names", placeholder: "A,B", advice: "Take only these layers or ids." },
  airfoil: {
    label: "Domain",
    advice: "The flow round an airfoil, or its section.",
    choices: choices({ flow: "The flow round it", section: "The section itself" }),
  },
  edge: {
    label: "Open trailing edge",
    advice: "How an open trailing edge is closed.",
    choices: choices({ sharp: "Draw to a sharp edge", blunt: "Close with a straight base" }),
  },
  format: {
    label: "Read as",
    advice: "Overrides the detected format.",
    choices: choices({
      svg: "SVG",
      dxf: "DXF",
      gmsh: "Gmsh mesh",
      poly: "Triangle .poly",
      node: "Triangle .node",
      airfoil: "Airfoil",
      stl: "STL",
      table: "Table of nodes",
    }),
  },
} satisfies Record<string, ImportOption>;

export type OptionKey = keyof typeof IMPORT_OPTIONS;
export type ImportOptions = Partial<Record<OptionKey, string>>;

export const OPTION_KEYS = Object.keys(IMPORT_OPTIONS) as OptionKey[];
