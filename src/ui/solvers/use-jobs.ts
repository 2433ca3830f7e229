import { useEffect, useEffectEvent, useState } from "react";
import type { SolverApi } from "../../../workers/solver.ts";
import type { Outcome } from "../../core/run/results.ts";
import type { Setup } from "../../core/setup/setup.ts";
import { Dropped, describeCrash, Lane } from "../compute/lane.ts";
import { spawnSolver } from "../compute/spawn.ts";

/** A slider that is still moving starts no job. */
const SETTLE_MILLISECONDS = 120;

/**
 * The answer to each question about a setup's system, from a worker that ends with the component. They are computed one
 * at a time, and kept for as long as they are asked.
 */
export function useJobs<Question, Answer>(
  setup: Setup,
  questions: readonly Question[],
  ask: (api: SolverApi, question: Question) => Promise<Outcome<Answer>>,
): (Outcome<Answer> | undefined)[] {
  const [lane] = useState(() => new Lane(spawnSolver));
  const [answers, setAnswers] = useState(new Map<string, Outcome<Answer>>());
  const system = JSON.stringify({ ...setup, solver: undefined, lab: undefined, view: undefined });
  const keys = questions.map((question) => JSON.stringify(question) + system);
  const pending = keys.find((key) => !answers.has(key));
  const start = useEffectEvent((key: string) => lane.call((api) => ask(api, questions[keys.indexOf(key)])));
  const keep = useEffectEvent((key: string, answer: Outcome<Answer>) =>
    setAnswers((before) => new Map([...before].filter(([earlier]) => keys.includes(earlier))).set(key, answer)),
  );

  useEffect(() => {
    if (pending === undefined) return;
    let isRunning = false;
    const timer = setTimeout(async () => {
      isRunning = true;
      const answer = await start(pending).catch(
        (error: unknown) => !(error instanceof Dropped) && { failure: describeCrash(error) },
      );
      isRunning = false;
      if (answer) keep(pending, answer);
    }, SETTLE_MILLISECONDS);
    return () => {
      clearTimeout(timer);
      if (isRunning) lane.stop();
    };
  }, [pending, lane]);
  useEffect(() => () => lane.stop(), [lane]);
  return keys.map((key) => answers.get(key));
}
