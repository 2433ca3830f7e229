import { Grid3x3 } from "lucide-react";
import { type ReactElement, type ReactNode, useEffect, useState } from "react";
import type { MatrixCondition, Pattern } from "../../core/run/matrix-report.ts";
import type { Outcome } from "../../core/run/results.ts";
import type { Spectrum } from "../../core/run/spectrum.ts";
import { Dropped, describeCrash, Lane } from "../compute/lane.ts";
import { spawnSolver } from "../compute/spawn.ts";
import { Button, Dialog, Message, Quantity } from "../controls/index.ts";
import { useWorkbench } from "../state/store.ts";
import { PatternView } from "./PatternView.tsx";
import { SpectrumView } from "./SpectrumView.tsx";
import "./matrix.css";

interface Readings {
  pattern?: Outcome<Pattern>;
  condition?: Outcome<MatrixCondition>;
  spectrum?: Outcome<Spectrum>;
}

/** From a worker of its own, which ends with the dialog. The quick ones come first. */
function useReadings(): Readings {
  const setup = useWorkbench((state) => state.setup);
  const [readings, setReadings] = useState<Readings>({});
  useEffect(() => {
    const lane = new Lane(spawnSolver);
    const add = (reading: Readings): void => setReadings((before) => ({ ...before, ...reading }));
    async function read(): Promise<void> {
      add({ pattern: await lane.call((api) => api.pattern(setup)) });
      add({ condition: await lane.call((api) => api.matrixCondition(setup)) });
      add({ spectrum: await lane.call((api) => api.spectrum(setup)) });
    }
    setReadings({});
    read().catch((error: unknown) => {
      if (error instanceof Dropped) return;
      const crashed = { failure: describeCrash(error) };
      setReadings((before) => ({ pattern: crashed, condition: crashed, spectrum: crashed, ...before }));
    });
    return () => lane.stop();
  }, [setup]);
  return readings;
}

function shown<Value>(outcome: Outcome<Value> | undefined, show: (value: Value) => ReactNode): ReactNode {
  if (!outcome) return <p className="help">Computing…</p>;
  const { failure } = outcome;
  return failure ? <Message tone="info" message={failure.message} hint={failure.hint} /> : show(outcome.value);
}

function Instruments(): ReactElement {
  const { pattern, condition, spectrum } = useReadings();
  return (
    <div className="matrix-instruments">
      <section aria-label="Sparsity pattern">
        <h3>Sparsity pattern</h3>
        {shown(pattern, (value) => (
          <PatternView pattern={value} />
        ))}
        <h3>Condition number</h3>
        {shown(condition, ({ value, note }) => (
          <p className="matrix-condition">
            <strong>
              <Quantity value={value} digits={2} />
            </strong>
            <span className="help">An estimate in the 2-norm. {note}</span>
          </p>
        ))}
      </section>
      <section aria-label="Spectrum">
        <h3>Spectrum of the operator</h3>
        {shown(spectrum, (value) => (
          <SpectrumView spectrum={value} />
        ))}
      </section>
    </div>
  );
}

export function MatrixInstrument(): ReactElement {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button icon={Grid3x3} onClick={() => setOpen(true)}>
        Look at the matrix
      </Button>
      {isOpen && (
        <Dialog
          title="Matrix"
          summary="The global system: where its entries are, how well it is conditioned, and its eigenvalues."
          onClose={() => setOpen(false)}
        >
          <Instruments />
        </Dialog>
      )}
    </>
  );
}
