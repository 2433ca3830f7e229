import { distance } from "fastest-levenshtein";

/** The known word that `word` most resembles, or undefined when none is known. */
export function nearestWord(word: string, known: Iterable<string>): string | undefined {
  const typed = word.toLowerCase();
  let best: string | undefined;
  let bestScore = Number.POSITIVE_INFINITY;
  for (const candidate of known) {
    const lower = candidate.toLowerCase();
    const contains = Math.min(lower.length, typed.length) > 2 && (lower.includes(typed) || typed.includes(lower));
    const score = distance(typed, lower) * (contains ? 0.25 : 1);
    if (score < bestScore) [best, bestScore] = [candidate, score];
  }
  return best;
}
