import type { ReactElement } from "react";
import { countOf, formatNumber } from "../../core/base/diagnostic.ts";
import { meanSize, type SubdomainTrial } from "../../core/run/subdomain-map.ts";
import { Message } from "../controls/index.ts";
import { SolverHistory } from "../solvers/SolverHistory.tsx";
import { SubdomainCloud } from "./SubdomainCloud.tsx";
import "./subdomains.css";

const CAPTIONS = [
  "Each curve is a subdomain's weight in the partition of unity.",
  "Colours mix where subdomains overlap. Point at one to outline it.",
  "A slab across z. Colours mix where subdomains overlap. Point at one to outline it.",
];

export function SubdomainView({ trial, isOutdated }: { trial: SubdomainTrial; isOutdated: boolean }): ReactElement {
  const { map, history, failure } = trial;
  return (
    <div className="subdomains" data-outdated={isOutdated ? "" : undefined}>
      <figure>
        <SubdomainCloud map={map} className="subdomains-cloud" />
        <figcaption className="help" data-testid="subdomain-summary">
          {countOf(map.subdomains.length, "subdomain")} of about {countOf(Math.round(meanSize(map)), "node")}; overlap
          ratio ρ = {formatNumber(Number(map.ratio.toPrecision(2)))}. {CAPTIONS[map.dimension - 1]}
        </figcaption>
      </figure>
      <div>
        <SolverHistory history={history} />
        {failure && <Message message={failure.message} hint={failure.hint} />}
      </div>
    </div>
  );
}
