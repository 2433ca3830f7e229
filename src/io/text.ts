import { InputError } from "../core/base/diagnostic.ts";

const SAVE_AS_UTF8 = "Save it again with the encoding UTF-8.";

/** By the byte-order mark, else by the zero byte that UTF-16 puts beside a plain first character. */
export function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return "utf-16be";
  return "utf-8";
}

function decodes(bytes: Uint8Array, encoding: string): boolean {
  try {
    new TextDecoder(encoding, { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

/** The text of a file in UTF-8 or UTF-16, with no byte-order mark and with "\n" for every line ending. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  const text = new TextDecoder(encoding)
    .decode(bytes)
    .replace(/^\ufeff+/, "")
    .replace(/\r+\n?/g, (ending) => (ending.endsWith("\n") ? "\n" : "\n".repeat(ending.length)));
  if (text.includes("\0")) {
    throw new InputError("This is not a text file in UTF-8 or UTF-16.", { hint: SAVE_AS_UTF8 });
  }
  // The bytes do not tell which legacy code page was meant, and a guess could change a name or a formula.
  if (!decodes(bytes, encoding)) {
    const line = text.slice(0, text.indexOf("\ufffd")).split("\n").length;
    throw new InputError(`Line ${line} has a character that is not valid ${encoding.toUpperCase()}.`, {
      hint: SAVE_AS_UTF8,
    });
  }
  return text;
}
