import { InputError } from "../base/diagnostic.ts";
import type { Span } from "./characters.ts";
import { type Token, tokenise } from "./tokenise.ts";
import type { Vocabulary } from "./vocabulary.ts";

/** From each opening bracket to its closing one. */
export const BRACKETS = new Map([
  ["(", ")"],
  ["[", "]"],
  ["{", "}"],
]);

const CLOSING_BRACKETS = [...BRACKETS.values()];

export function symbolOf(token: Token | undefined): string {
  return token?.kind === "symbol" ? token.symbol : "";
}

export function isNumberToken(token: Token | undefined): boolean {
  return token?.kind === "value" && token.tree.kind === "number";
}

/** The parser's place in a formula, and what to say when the next token does not fit there. */
export class TokenStream {
  private readonly text: string;
  private readonly tokens: Token[];
  private position = 0;

  constructor(text: string, vocabulary: Vocabulary) {
    this.text = text;
    this.tokens = tokenise(text, vocabulary);
  }

  /** The next token, or the one `offset` places from it. */
  peek(offset = 0): Token {
    return this.tokens[Math.max(0, Math.min(this.position + offset, this.tokens.length - 1))];
  }

  take(): Token {
    const token = this.peek();
    this.position++;
    return token;
  }

  /** Takes the next token if it is one of `symbols`, and returns that symbol. */
  accept(...symbols: string[]): string | undefined {
    return symbols.includes(symbolOf(this.peek())) ? symbolOf(this.take()) : undefined;
  }

  /** Takes `symbol`, which closes `opening` if that is given. */
  expect(symbol: string, opening?: Token): void {
    if (!this.accept(symbol)) throw this.unexpected(symbol, opening);
  }

  /** From `first` to the last token taken. */
  spanFrom(first: Token): Span {
    return [first.span[0], this.peek(-1).span[1]];
  }

  quote(token: Token): string {
    return `"${this.text.slice(...token.span)}"`;
  }

  /** The error for a comma between two digits at the next token, if there is one. */
  decimalComma(): InputError | undefined {
    const { span } = this.peek();
    if (!/^\d,\d$/.test(this.text.slice(Math.max(0, span[0] - 1), span[1] + 1))) return undefined;
    return new InputError("A number cannot contain a comma.", {
      hint: "Write decimals with a point, as in 2.5, and thousands with no separator.",
      span,
    });
  }

  missingValue(): InputError {
    const token = this.peek();
    const { span } = token;
    if (this.tokens.length === 1) return new InputError("The formula is empty.", { span });
    const place = symbolOf(token) === "end" ? "after" : "before";
    return new InputError(`A value is missing ${place} ${this.quote(token)}.`, { span });
  }

  private unexpected(wanted: string, opening?: Token): InputError {
    const token = this.peek();
    const { span } = token;
    const found = symbolOf(token);
    if (found === ",") {
      const hint = "Commas separate the arguments of functions such as max(a, b).";
      return this.decimalComma() ?? new InputError("A comma has no meaning here.", { hint, span });
    }
    if (opening && (found === "end" || (found === "=" && !this.closesLater(wanted)))) {
      return new InputError(`This ${this.quote(opening)} is never closed.`, {
        hint: `Add "${wanted}".`,
        span: opening.span,
      });
    }
    if (CLOSING_BRACKETS.includes(found)) {
      const fault = opening ? `does not match the ${this.quote(opening)} before it` : "closes no bracket";
      return new InputError(`This ${this.quote(token)} ${fault}.`, { span });
    }
    if (found === "=") {
      return new InputError('This "=" has no meaning here.', {
        hint: opening
          ? 'Write "==" to compare two values.'
          : 'An equation has exactly one "=", and any other formula has none.',
        span,
      });
    }
    if (found === "end") {
      return new InputError('An equation needs one "=".', {
        hint: 'Write both sides, as in "lap(u) = 0" or "u = 1".',
        span: [0, this.text.length],
      });
    }
    return new InputError(`An operator is missing before ${this.quote(token)}.`, {
      hint: 'Write "*" for a product, or "^" for a power.',
      span,
    });
  }

  private closesLater(closing: string): boolean {
    let depth = 0;
    return this.tokens.slice(this.position).some((token) => {
      if (BRACKETS.get(symbolOf(token)) === closing) depth++;
      return symbolOf(token) === closing && depth-- === 0;
    });
  }
}
