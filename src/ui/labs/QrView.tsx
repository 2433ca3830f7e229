import { type ReactElement, useCallback } from "react";
import type { LabsApi, QrAnswer, QrQuestion } from "../../../workers/labs.ts";
import { entryOf } from "../../core/base/choice.ts";
import { QR_ALGORITHMS, QR_MATRICES } from "../../core/lab/qr-choices.ts";
import type { FitRoute } from "../../core/lab/qr-lab.ts";
import { diagonalChart } from "../../presets/qr-chart.ts";
import type { ChartStyle } from "../../view/charts/chart-style.ts";
import { linesFigure } from "../../view/charts/lines-figure.ts";
import { largestEntry } from "../../view/charts/matrix-pixels.ts";
import { Field, Message, Quantity, Segmented, Select, Slider } from "../controls/index.ts";
import { useWorkbench } from "../state/store.ts";
import { ChartView } from "../study/ChartView.tsx";
import { LayoutChoice, MethodControls } from "./LabControls.tsx";
import { changeLab, useLab } from "./lab-edits.ts";
import { DECADES, isWrittenOut, MatrixView } from "./MatrixView.tsx";
import { useAnswer } from "./use-answer.ts";

const FIT_LABELS: Readonly<Record<FitRoute, string>> = {
  classical: "Classical Gram-Schmidt",
  modified: "Modified, with Qᵀb",
  carried: "Modified, b as a column",
  householder: "Householder",
  normal: "Normal equations",
};

function ask(api: LabsApi, question: QrQuestion): ReturnType<LabsApi["qr"]> {
  return api.qr(question);
}

function Scores({ answer: { scores, singularValues, fits } }: { answer: QrAnswer }): ReactElement {
  const condition = singularValues[0] / singularValues[singularValues.length - 1];
  return (
    <div className="qr-scores">
      <table className="table" aria-label="Accuracy of the factors">
        <thead>
          <tr>
            <th>When finished</th>
            <th title="Loss of orthogonality, in the 2-norm">‖QᵀQ − I‖</th>
            <th title="Relative to A, in the Frobenius norm">‖QR − A‖</th>
          </tr>
        </thead>
        <tbody>
          {scores.map(({ algorithm, loss, residual }) => (
            <tr key={algorithm}>
              <td>{entryOf(QR_ALGORITHMS, algorithm).label}</td>
              <td data-testid={`${algorithm}-loss`}>
                <b>
                  <Quantity value={loss} digits={2} />
                </b>
              </td>
              <td>
                <Quantity value={residual} digits={2} />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <p className="help">
        The condition number is {condition > 1e15 && "above "}
        <Quantity value={Math.min(condition, 1e15)} digits={2} />. A small QR − A proves little: only Householder keeps
        Q orthogonal whatever the matrix.
      </p>
      {fits && (
        <table className="table" aria-label="Least-squares fit">
          <thead>
            <tr>
              <th>Least squares by</th>
              <th>Last coefficient, truly 1</th>
            </tr>
          </thead>
          <tbody>
            {Object.entries(FIT_LABELS).map(([route, label]) => (
              <tr key={route}>
                <td>{label}</td>
                <td>
                  <Quantity value={fits[route as FitRoute]} digits={8} />
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </div>
  );
}

function Factors({ answer }: { answer: QrAnswer }): ReactElement {
  const { algorithm, step } = useLab();
  const { matrix, stage } = answer;
  const { columns } = matrix;
  const shownStep = Math.min(step ?? columns, columns);
  const asNumbers = isWrittenOut(matrix);
  const isUnderWay = stage.steps > 0 && stage.steps < columns;
  return (
    <section className="qr-factors" aria-label="Factors">
      <div className="qr-steps">
        <Segmented
          label="Algorithm"
          value={algorithm}
          options={QR_ALGORITHMS}
          onChange={(id) => changeLab({ algorithm: id })}
        />
        <Slider
          label="Steps done"
          value={shownStep}
          min={0}
          max={columns}
          scale="integer"
          onChange={(done) => changeLab({ step: done < columns ? done : undefined })}
        />
        <span>{`Step ${shownStep} of ${columns}`}</span>
      </div>
      <p className="help">
        {entryOf(QR_ALGORITHMS, algorithm).advice}
        {!asNumbers &&
          ` Red is positive, blue negative. In R and QᵀQ − I the colour fades over ${DECADES} powers of ten.`}
      </p>
      <div className="qr-matrices">
        <MatrixView
          title={isUnderWay ? "A, as worked so far" : "A"}
          matrix={isUnderWay ? stage.work : matrix}
          asNumbers={asNumbers}
        />
        <MatrixView title="Q" matrix={stage.q} asNumbers={asNumbers} />
        <MatrixView title="R" matrix={stage.r} scale={largestEntry(stage.r.values)} asNumbers={asNumbers} />
        <MatrixView title="QᵀQ − I" matrix={stage.defect} scale={1} asNumbers={asNumbers} />
      </div>
    </section>
  );
}

function Diagonals({ answer }: { answer: QrAnswer }): ReactElement {
  const figure = useCallback(
    (style: ChartStyle) => {
      const { steps } = answer.stage;
      const current = steps > 0 && steps < answer.matrix.columns ? steps : undefined;
      const drawn = linesFigure({ ...diagonalChart(answer), current }, style);
      if (answer.matrix.columns <= 10) drawn.layout.xaxis = { ...drawn.layout.xaxis, dtick: 1 };
      return drawn;
    },
    [answer],
  );
  return <ChartView className="qr-chart" label="R's diagonal against the singular values" figure={figure} />;
}

export function QrView(): ReactElement {
  const { points, matrix, algorithm, step } = useLab();
  const method = useWorkbench((state) => state.setup.method);
  const { advice, ofStencil } = entryOf(QR_MATRICES, matrix);
  const { answer, isCurrent } = useAnswer<QrQuestion, QrAnswer>(
    { source: { points, matrix, method }, algorithm, step },
    ask,
  );
  return (
    <div className="lab lab-qr" data-testid="qr-view" data-outdated={isCurrent ? undefined : ""}>
      <div className="lab-side">
        <div className="section">
          <Field label="Matrix" help={advice}>
            <Select
              label="Matrix"
              value={matrix}
              options={QR_MATRICES}
              onChange={(id) => changeLab({ matrix: id, step: undefined })}
            />
          </Field>
          {ofStencil && answer?.value && <p className="help">{`${answer.value.label}, on ${points.length} nodes.`}</p>}
        </div>
        {ofStencil && <LayoutChoice />}
        {ofStencil && <MethodControls />}
      </div>
      <div className="lab-results qr-results">
        {answer?.failure && <Message message={answer.failure.message} hint={answer.failure.hint} />}
        {answer?.value && (
          <>
            <Factors answer={answer.value} />
            <div className="qr-comparison">
              <Diagonals answer={answer.value} />
              <Scores answer={answer.value} />
            </div>
          </>
        )}
      </div>
    </div>
  );
}
