import { Plus, Trash2 } from "lucide-react";
import { type ReactElement, useDeferredValue, useMemo, useState } from "react";
import type { LabsApi } from "../../../workers/labs.ts";
import { type LabFormula, labVocabulary } from "../../core/lab/formulas.ts";
import type { StencilAnswer, StencilQuestion } from "../../core/lab/stencil-lab.ts";
import { LAB_TESTS, MOST_LAB_POINTS } from "../../core/setup/lab.ts";
import { Button, Field, FormulaField, Message } from "../controls/index.ts";
import { useWorkbench } from "../state/store.ts";
import { emptiestPlace, frameFor } from "./frame.ts";
import { LayoutChoice, MethodControls } from "./LabControls.tsx";
import { changeLab, deletePoint, useLab } from "./lab-edits.ts";
import { StencilBoard } from "./StencilBoard.tsx";
import { TruncationReport, WeightReport } from "./StencilResults.tsx";
import { useAnswer } from "./use-answer.ts";

function ask(api: LabsApi, question: StencilQuestion): ReturnType<LabsApi["stencil"]> {
  return api.stencil(question);
}

interface FormulaProps {
  formula: LabFormula;
  label: string;
  prefix: string;
  value: string;
  dimension: number;
}

function Formula({ formula, label, prefix, value, dimension }: FormulaProps): ReactElement {
  const parameters = useWorkbench((state) => state.setup.parameters);
  const place = useMemo(
    () => labVocabulary(formula, dimension, Object.keys(parameters)),
    [formula, dimension, parameters],
  );
  return (
    <Field label={label}>
      <FormulaField
        label={label}
        prefix={prefix}
        value={value}
        place={place}
        onChange={(text) => changeLab({ [formula]: text })}
      />
    </Field>
  );
}

export function StencilLab(): ReactElement {
  const { points, operator, test, chosen: given } = useLab();
  const method = useWorkbench((state) => state.setup.method);
  const parameters = useWorkbench((state) => state.setup.parameters);
  const dimension = points[0].length;
  const chosen = Math.min(given, points.length - 1);
  const isDrawn = dimension < 3 && points.every((point) => point.length === dimension);

  const [isDragging, setDragging] = useState(false);
  const [earlier, setFrame] = useState(() => frameFor(points));
  const frame = isDragging || !isDrawn ? earlier : frameFor(points, earlier);
  if (JSON.stringify(frame) !== JSON.stringify(earlier)) setFrame(frame);

  const question = { points, operator, test, chosen, method, parameters, frame: isDrawn ? frame : undefined };
  const { answer, isCurrent } = useAnswer<StencilQuestion, StencilAnswer>(question, ask);
  const settled = useDeferredValue(answer);
  // An answer may lag behind a drag, but is never drawn on another set of nodes or in another frame.
  const fits =
    answer?.question.points.length === points.length && JSON.stringify(answer.question.frame) === JSON.stringify(frame);
  const shown = fits ? answer.value : undefined;
  const failure = answer?.failure ?? shown?.cardinal?.failure;

  return (
    <div className="lab lab-stencil" data-testid="stencil-lab" data-outdated={isCurrent ? undefined : ""}>
      <div className="lab-side">
        <LayoutChoice />
        <div className="section">
          <Formula
            formula="operator"
            label="Operator at the centre"
            prefix="Lu ="
            value={operator}
            dimension={dimension}
          />
          <Formula
            formula="test"
            label="Test function"
            prefix="u ="
            value={test ?? LAB_TESTS[dimension - 1]}
            dimension={dimension}
          />
        </div>
        <MethodControls />
      </div>
      <div className="lab-stage">
        {isDrawn ? (
          <>
            <div className="lab-tools">
              <span className="help">Drag a node, or double-click to add one. × is the centre.</span>
              <Button
                icon={Plus}
                disabled={points.length >= MOST_LAB_POINTS}
                onClick={() => changeLab({ points: [...points, emptiestPlace(points, frame)], chosen: points.length })}
              >
                Add
              </Button>
              <Button
                icon={Trash2}
                disabled={chosen === 0}
                title="The ringed node; the centre stays"
                onClick={() => deletePoint(points, chosen)}
              >
                Delete
              </Button>
            </div>
            <div className="board-room">
              <StencilBoard
                points={points}
                chosen={chosen}
                frame={frame}
                weights={shown?.weights}
                cardinal={shown?.cardinal?.value}
                onDragging={setDragging}
              />
            </div>
            <p className="help lab-key">
              Cardinal function of node {chosen}: from data 1 there and 0 at the others.
              {dimension === 2 && (
                <span>
                  −1 <i /> 1
                </span>
              )}
            </p>
          </>
        ) : (
          <Message
            tone="info"
            message="Only stencils in 1-D and 2-D are drawn and edited."
            hint="Start from a layout to move nodes."
          />
        )}
      </div>
      <div className="lab-side lab-results">
        {failure && (
          <div className="section" role="status">
            <Message tone={answer?.failure ? "error" : "warning"} message={failure.message} hint={failure.hint} />
          </div>
        )}
        {settled?.value && (
          <>
            <WeightReport answer={settled.value} points={settled.question.points} chosen={chosen} />
            <TruncationReport answer={settled.value} />
          </>
        )}
      </div>
    </div>
  );
}
