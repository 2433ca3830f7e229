import type { NodeKind } from "../core/run/results.ts";

export type Theme = "light" | "dark";

/** A `#rrggbb` colour for each theme. */
export type ThemedColour = Readonly<Record<Theme, string>>;

export type MarkerShape =
  "disc" | "square" | "triangle" | "diamond" | "ring" | "cross" | "plus" | "wedge" | "plus-disc" | "minus-disc";

export interface NodeStyle {
  label: string;
  /** Kinds differ in shape too, for those who cannot tell the colours apart. */
  shape: MarkerShape;
  colour: ThemedColour;
}

export const NODE_STYLES: Readonly<Record<NodeKind, NodeStyle>> = {
  interior: { label: "Interior", shape: "disc", colour: { light: "#66758a", dark: "#94a3b8" } },
  dirichlet: { label: "Dirichlet", shape: "square", colour: { light: "#1a56c4", dark: "#6ea8ff" } },
  neumann: { label: "Neumann", shape: "triangle", colour: { light: "#d96a00", dark: "#ffab45" } },
  robin: { label: "Robin", shape: "diamond", colour: { light: "#a834b5", dark: "#e58cf0" } },
  ghost: { label: "Ghost", shape: "ring", colour: { light: "#0b8a72", dark: "#4fd1b5" } },
  wall: { label: "Wall", shape: "square", colour: { light: "#66758a", dark: "#94a3b8" } },
  interface: { label: "Interface", shape: "plus", colour: { light: "#c81e6e", dark: "#ff7ab0" } },
  periodic: { label: "Periodic", shape: "wedge", colour: { light: "#8a5a2b", dark: "#e0bd94" } },
  weak: { label: "Weak", shape: "diamond", colour: { light: "#c81e6e", dark: "#ff7ab0" } },
  strong: { label: "Strong", shape: "disc", colour: { light: "#1a56c4", dark: "#6ea8ff" } },
  unassigned: { label: "No condition", shape: "cross", colour: { light: "#d11f2f", dark: "#ff6b76" } },
};

/** Red for positive and blue for negative, as in the diverging map of signed fields. */
export const WEIGHT_COLOURS: Readonly<Record<"positive" | "negative", ThemedColour>> = {
  positive: { light: "#cf3a2b", dark: "#f0604d" },
  negative: { light: "#2166ac", dark: "#4393e0" },
};

export const SCENE_COLOURS: Readonly<Record<"ink" | "paper" | "domain" | "alert" | "notFinite", ThemedColour>> = {
  ink: { light: "#1b2430", dark: "#e8edf4" },
  paper: { light: "#ffffff", dark: "#11141a" },
  domain: { light: "#edf1f7", dark: "#1f2835" },
  alert: NODE_STYLES.unassigned.colour,
  // In none of the colour maps.
  notFinite: { light: "#ff2bd6", dark: "#ff2bd6" },
};

/** Red, green and blue from 0 to 1, of `#rrggbb` or `rgb(r, g, b)`. */
export function channelsOf(colour: string): [number, number, number] {
  const [red, green, blue] = colour.startsWith("#")
    ? [1, 3, 5].map((start) => Number.parseInt(colour.slice(start, start + 2), 16))
    : (colour.match(/[\d.]+/g) ?? []).map(Number);
  return [red / 255, green / 255, blue / 255];
}
