import { InputError, NumericalError } from "../core/base/diagnostic.ts";
import { buildDomain } from "../core/geometry/build-domain.ts";
import type { Domain } from "../core/geometry/domain.ts";
import type { Cloud, Outcome, Snapshot } from "../core/run/results.ts";
import { Session } from "../core/run/session.ts";
import { withSweepValue } from "../core/run/study.ts";
import { parameterValues } from "../core/setup/scope.ts";
import type { Setup } from "../core/setup/setup.ts";
import { applyChanges } from "../core/setup/variants.ts";
import { findPreset } from "./index.ts";
import type { Variant } from "./papers.ts";

export interface Result extends Snapshot {
  setup: Setup;
  domain: Domain;
  cloud: Cloud;
  /** Per node: the distance to its nearest neighbour, in spacings. */
  ratios: Float64Array;
  /** Of the first field, where it has an exact solution. */
  errors?: Float64Array;
}

export function unwrap<Value>({ value, failure }: Outcome<Value>): Value {
  if (!failure) return value;
  throw new (failure.kind === "input" ? InputError : NumericalError)(failure.message, failure);
}

/** The runs of one check. Each is made once, however many quantities and figures use it. */
export class Runs {
  readonly session = new Session();
  private readonly preset: string;
  private readonly snapshots = new Map<string, Snapshot>();
  private readonly results = new Map<string, Result>();

  constructor(preset: string) {
    this.preset = preset;
  }

  setupOf({ preset = this.preset, set = {} }: Variant): Setup {
    return Object.entries(set).reduce(
      (setup, [key, value]) =>
        typeof value === "number" ? withSweepValue(setup, key, value) : applyChanges(setup, { [key]: value }).setup,
      findPreset(preset),
    );
  }

  /** It may hold a failure. */
  async snapshot(variant: Variant): Promise<Snapshot> {
    const setup = this.setupOf(variant);
    const key = JSON.stringify(setup);
    if (!this.snapshots.has(key)) this.snapshots.set(key, await this.session.snapshot(setup));
    return this.snapshots.get(key) as Snapshot;
  }

  async get(variant: Variant): Promise<Result> {
    const setup = this.setupOf(variant);
    const key = JSON.stringify(setup);
    const result = this.results.get(key) ?? (await this.compute(setup, await this.snapshot(variant)));
    this.results.set(key, result);
    return result;
  }

  private async compute(setup: Setup, snapshot: Snapshot): Promise<Result> {
    const { session } = this;
    const cloud = unwrap({ value: snapshot.cloud, failure: snapshot.failure } as Outcome<Cloud>);
    const { ratios } = unwrap(await session.quality(setup));
    const errors = snapshot.report?.error && unwrap(await session.errorMap(setup)).fields[0].values;
    return { ...snapshot, setup, cloud, ratios, errors, domain: buildDomain(setup.domain, parameterValues(setup)) };
  }
}
