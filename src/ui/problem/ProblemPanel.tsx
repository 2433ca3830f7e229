import type { ReactElement } from "react";
import { Cuts } from "../reading/Cuts.tsx";
import { Integrals } from "../reading/Integrals.tsx";
import { NodesOnlyNote } from "../settings/NodesOnly.tsx";
import { AnalysisChoice } from "./AnalysisChoice.tsx";
import { Conditions } from "./Conditions.tsx";
import { Definitions } from "./Definitions.tsx";
import { Equations } from "./Equations.tsx";
import { ExactSolution } from "./ExactSolution.tsx";
import { Interpolated, useIsInterpolation } from "./Interpolation.tsx";
import { Parameters } from "./Parameters.tsx";
import { Probes } from "./Probes.tsx";
import "./problem.css";

export function ProblemPanel(): ReactElement {
  const interpolates = useIsInterpolation();
  return (
    <>
      <NodesOnlyNote />
      <AnalysisChoice />
      {interpolates ? <Interpolated /> : <Equations />}
      <Parameters />
      {!interpolates && <Conditions />}
      {!interpolates && <ExactSolution />}
      <Definitions />
      <Probes />
      <Cuts />
      <Integrals />
    </>
  );
}
