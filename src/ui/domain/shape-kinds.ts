import {
  Blend,
  Box,
  Circle,
  Cylinder,
  Egg,
  Ellipse,
  Flower,
  Gem,
  Globe,
  Lasso,
  Layers2,
  type LucideIcon,
  MoveHorizontal,
  Orbit,
  Pentagon,
  Slash,
  Spline,
  Square,
  Torus,
} from "lucide-react";
import type { Shape } from "../../core/geometry/shapes.ts";

export interface ShapeKind {
  label: string;
  icon: LucideIcon;
  /** For the menu. */
  advice: string;
}

export const SHAPE_KINDS: Readonly<Record<Shape["type"], ShapeKind>> = {
  interval: { label: "Interval", icon: MoveHorizontal, advice: "From one x to another." },
  polygon: { label: "Polygon", icon: Pentagon, advice: "Straight edges through typed points." },
  rectangle: { label: "Rectangle", icon: Square, advice: "By two opposite corners." },
  circle: { label: "Circle", icon: Circle, advice: "By centre and radius." },
  ellipse: { label: "Ellipse", icon: Ellipse, advice: "By centre, radii and angle." },
  spline: { label: "Smooth outline", icon: Lasso, advice: "A closed curve through typed points." },
  parametric: { label: "Parametric curve", icon: Spline, advice: "x and y as formulas in t." },
  polar: { label: "Polar curve", icon: Flower, advice: "The radius as a formula in theta." },
  slit: { label: "Slit", icon: Slash, advice: "A cut of no thickness, with two sides." },
  box: { label: "Box", icon: Box, advice: "By two opposite corners." },
  ball: { label: "Ball", icon: Globe, advice: "By centre and radius." },
  cylinder: { label: "Cylinder", icon: Cylinder, advice: "By the centres of its ends and its radius." },
  extrusion: { label: "Extrusion", icon: Layers2, advice: "A 2-D drawing swept along z." },
  radial: { label: "Radial body", icon: Egg, advice: "The radius as a formula in theta and phi." },
  implicit: { label: "Implicit body", icon: Blend, advice: "Where a formula in x, y and z is negative." },
  mesh: { label: "Mesh", icon: Gem, advice: "A closed surface of triangles." },
  sphere: { label: "Sphere's surface", icon: Orbit, advice: "Nodes only. It replaces the domain." },
  torus: { label: "Torus's surface", icon: Torus, advice: "Nodes only. It replaces the domain." },
};
