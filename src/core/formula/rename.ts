import { InputError } from "../base/diagnostic.ts";
import { namesIn } from "./expression.ts";
import { tokenise } from "./tokenise.ts";
import type { Vocabulary } from "./vocabulary.ts";

/** The text as typed, with some names replaced wherever they are read as those names. Unreadable text stays as it is. */
export function renamed(text: string, vocabulary: Vocabulary, names: ReadonlyMap<string, string>): string {
  try {
    const tokens = tokenise(text, vocabulary);
    return tokens.reduceRight((result, token, index) => {
      const [old] = token.kind === "value" ? namesIn(token.tree) : [];
      const name = names.get(old);
      const [start, end] = token.span;
      if (name === undefined || name === old) return result;
      // Letters that ran together, as in ku, need not split the same way under another name.
      const [before, after] = [token, tokens[index + 1]].map(({ joined }) => (joined ? " " : ""));
      return result.slice(0, start) + before + result.slice(start, end).replace(old, name) + after + result.slice(end);
    }, text);
  } catch (error) {
    if (error instanceof InputError) return text;
    throw error;
  }
}
