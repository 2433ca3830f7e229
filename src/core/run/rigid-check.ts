import { InputError } from "../base/diagnostic.ts";
import { connectedPieces } from "../solve/pieces.ts";
import { refuseRigidMotions } from "../solve/rigid-motions.ts";
import { guessFrom } from "../system/first-guess.ts";
import { buildRows, type Rows } from "../system/rows.ts";
import type { CloudStages } from "./cloud-stages.ts";
import type { Posed } from "./posed-stages.ts";

/**
 * A nonlinear system's rows where its fields are one everywhere: a body is then unstrained, and a spring of any law is
 * taut. Where the formulas have no value there, the stand-ins serve.
 */
export function restingRows(posed: Omit<Posed, "exact">): Rows {
  const { model, nodes, walls, scope, rows } = posed;
  if (!model.nonlinear || model.fields.length === 1) return rows;
  try {
    const ones = Object.fromEntries(model.fields.map((field) => [field, "1"]));
    return buildRows(model, nodes, walls, scope, guessFrom(ones, posed, rows.derivatives));
  } catch (error) {
    if (error instanceof InputError) return rows;
    throw error;
  }
}

/** Refuses a steady system whose body, or a piece of it, is free to move. */
export function requireHeld(posed: Posed, cloud: CloudStages): void {
  const { domain, nodes, model, walls } = posed;
  if (model.fields.length - model.hidden.length === 1) return;
  const rows = restingRows(posed);
  const pieces = domain.convex
    ? new Int32Array(nodes.count)
    : connectedPieces(nodes, cloud.smallStencils(domain, nodes), rows);
  refuseRigidMotions({ outline: domain.outline, nodes, model, walls }, rows, pieces);
}
