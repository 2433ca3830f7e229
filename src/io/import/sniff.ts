import { looksLikeLink } from "../link.ts";
import { encodingOf } from "../text.ts";

/** The start of a file as text, whatever it holds. */
export function openingOf(bytes: Uint8Array): string {
  return new TextDecoder(encodingOf(bytes)).decode(bytes.subarray(0, 4096)).replace(/^\ufeff+/, "");
}

/** Whether a file is meant as a setup or a link, rather than as something to import. It loads no importer. */
export function isSetupFile(bytes: Uint8Array, name: string): boolean {
  const opening = openingOf(bytes).trim();
  if (/\.json$/i.test(name) || (opening === "" && bytes.length < 84)) return true;
  if (/^\{\s*(["'\w/}]|$)/m.test(opening) && /^(\{|\/[/*])/.test(opening)) return true;
  // A drawing may refer to "#v1", and a table may cite an address above its numbers.
  return looksLikeLink(opening) && !/<svg|<\?xml|^[ \t]*-?\d*[.,]?\d+[\s,;]+-?\.?\d/m.test(opening);
}
