import { wrap } from "comlink";
import { useEffect, useRef, useState } from "react";
import type { LabsApi } from "../../../workers/labs.ts";
import type { Outcome } from "../../core/run/results.ts";
import { Dropped, describeCrash, Lane, type Spawn } from "../compute/lane.ts";
import { SHORT_JOB_MILLISECONDS } from "../compute/scheduler.ts";
import { watch } from "../compute/spawn.ts";

const spawnLabs: Spawn<LabsApi, never> = ({ onDeath }) => {
  const worker = new Worker(new URL("../../../workers/labs.ts", import.meta.url), { type: "module" });
  watch(worker, onDeath);
  return { api: wrap<LabsApi>(worker) as LabsApi, terminate: () => worker.terminate() };
};

export type Answered<Question, Answer> = Outcome<Answer> & { question: Question };

/**
 * The newest answer from a worker of this component's own, with the question that it belongs to. Questions that come
 * while it is busy wait, and only the last is asked. `ask` must not change.
 */
export function useAnswer<Question, Answer>(
  question: Question,
  ask: (api: LabsApi, question: Question) => Promise<Outcome<Answer>>,
): { answer?: Answered<Question, Answer>; isCurrent: boolean } {
  const [lane] = useState(() => new Lane(spawnLabs));
  const [answer, setAnswer] = useState<Answered<Question, Answer> & { text: string }>();
  const job = useRef<{ start: number; next?: string }>(undefined);
  const text = JSON.stringify(question);

  useEffect(() => {
    async function work(asked: string): Promise<void> {
      const own: NonNullable<typeof job.current> = { start: performance.now() };
      job.current = own;
      const labels = { text: asked, question: JSON.parse(asked) as Question };
      try {
        setAnswer({ ...(await lane.call((api) => ask(api, labels.question))), ...labels });
      } catch (error) {
        if (error instanceof Dropped) return;
        setAnswer({ failure: { ...describeCrash(error), hint: "Change anything to try again." }, ...labels });
      }
      job.current = undefined;
      if (own.next !== undefined) await work(own.next);
    }
    if (job.current && performance.now() - job.current.start < 3 * SHORT_JOB_MILLISECONDS) job.current.next = text;
    else {
      if (job.current) lane.stop();
      void work(text);
    }
  }, [text, lane, ask]);

  useEffect(
    () => () => {
      job.current = undefined;
      lane.stop();
    },
    [lane],
  );
  return { answer, isCurrent: answer?.text === text };
}
