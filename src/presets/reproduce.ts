import { formatNumber, InputError } from "../core/base/diagnostic.ts";
import { nearestWord } from "../core/base/nearest-word.ts";
import { drawFigure, type Figure } from "./figures.ts";
import { measured } from "./measures.ts";
import { type Expectation, PAPERS, type Paper, type PaperCheck } from "./papers.ts";
import { Runs } from "./runs.ts";

export interface ReproductionRow extends Pick<Expectation, "quantity" | "expected" | "source" | "note"> {
  paper: string;
  check: number;
  computed: number;
  status: "holds" | "differs";
  /** Such as "within 2 %" or "at least". */
  criterion: string;
}

export function findPaper(id: string): Paper {
  const paper = PAPERS.find((candidate) => candidate.id === id);
  if (paper) return paper;
  const ids = PAPERS.map((candidate) => candidate.id);
  throw new InputError(`There is no paper "${id}".`, {
    hint: `Did you mean "${nearestWord(id, ids)}"? The papers are: ${ids.join(", ")}.`,
  });
}

/** A computed value that is not a number never holds. */
export function judge(
  { expected, test: { type, margin } }: Pick<Expectation, "expected" | "test">,
  computed: number,
): Pick<ReproductionRow, "status" | "criterion"> {
  const miss = Math.abs(computed - expected);
  const verdicts: Record<typeof type, [boolean, string]> = {
    within: [miss <= margin, margin === 0 ? "exactly" : `within ${formatNumber(margin)}`],
    share: [miss <= margin * Math.abs(expected), `within ${formatNumber(100 * margin)} %`],
    factor: [computed >= expected / margin && computed <= expected * margin, `within a factor ${formatNumber(margin)}`],
    least: [computed >= expected - margin, margin === 0 ? "at least" : `at least ${formatNumber(expected - margin)}`],
    most: [computed <= expected + margin, margin === 0 ? "at most" : `at most ${formatNumber(expected + margin)}`],
  };
  const [holds, criterion] = verdicts[type];
  return { status: holds ? "holds" : "differs", criterion };
}

export async function checkRows(
  paper: Paper,
  check: PaperCheck,
  runs = new Runs(check.preset),
  onRow?: (done: number) => void,
): Promise<ReproductionRow[]> {
  const rows: ReproductionRow[] = [];
  for (const expectation of check.quantities) {
    const { quantity, expected, source, note } = expectation;
    const computed = await measured(expectation.measure, runs, check);
    rows.push({
      paper: paper.id,
      check: check.check,
      quantity,
      expected,
      source,
      computed,
      ...judge(expectation, computed),
      ...(note && { note }),
    });
    onRow?.(rows.length);
  }
  return rows;
}

/** One check of a paper, with its pictures. */
export async function runCheck(
  paperId: string,
  number: number,
  onProgress?: (fraction: number) => void,
): Promise<{ rows: ReproductionRow[]; figures: Figure[] }> {
  const paper = findPaper(paperId);
  const check = paper.checks.find((candidate) => candidate.check === number);
  if (!check) throw new InputError(`"${paperId}" has no check ${number}.`);
  const runs = new Runs(check.preset);
  const steps = check.quantities.length + check.figures.length;
  const rows = await checkRows(paper, check, runs, (done) => onProgress?.(done / steps));
  const figures: Figure[] = [];
  for (const recipe of check.figures) {
    figures.push(await drawFigure(recipe, runs, check));
    onProgress?.((rows.length + figures.length) / steps);
  }
  return { rows, figures };
}
