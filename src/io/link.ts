import { deflateSync, Inflate, strFromU8, strToU8 } from "fflate";
import { InputError } from "../core/base/diagnostic.ts";
import { readSetup } from "../core/setup/read.ts";
import type { Setup } from "../core/setup/setup.ts";
import { findPreset } from "../presets/index.ts";

/** Mail and chat programs tend to cut links above this many characters. */
export const LONG_LINK = 2000;

const LINK_VERSION = 1;
/** Of the link's text, and of the JSON that it unpacks to. */
const MOST_BYTES = 8e6;
/** Deflate expands at most about a thousandfold, so unpacking overshoots the limit by at most a megabyte. */
const INFLATE_STEP = 1024;

const VERSIONED = /(?:#|^\W*)v(\d+)\.([\w-]*)(?:\.([\da-f]{8}))?/i;
const PRESET = /(?:#|^\W*)preset=([\w-]*)/;

const ASK_AGAIN = "Copy the whole link again, or ask the sender for the setup as a file.";

export interface SharedSetup {
  setup: Setup;
  /** Of the nodes that the sender had. */
  fingerprint?: string;
}

/** CRC-32, as in zip files. */
function checksumOf(text: string): string {
  let remainder = -1;
  for (const byte of strToU8(text)) {
    remainder ^= byte;
    for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (0xedb88320 & -(remainder & 1));
  }
  return (~remainder >>> 0).toString(16).padStart(8, "0");
}

/** The fragment `#v1.PAYLOAD.CHECKSUM`, whose payload is `{ setup, fingerprint }` deflated, in base64url. */
export function encodeLink(setup: Setup, fingerprint?: string): string {
  const deflated = deflateSync(strToU8(JSON.stringify({ setup, fingerprint })), { level: 9 });
  const payload = btoa(strFromU8(deflated, true)).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return `#v${LINK_VERSION}.${payload}.${checksumOf(payload)}`;
}

function tooLarge(): InputError {
  return new InputError(`This link holds more than ${MOST_BYTES / 1e6} MB, which is too much for a link.`, {
    hint: "Ask the sender for the setup as a file.",
  });
}

function damaged(): InputError {
  return new InputError("This link is damaged: some of its characters were changed or lost.", { hint: ASK_AGAIN });
}

function unpack(payload: string): unknown {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  let text = "";
  let size = 0;
  const inflater = new Inflate((chunk, isLast) => {
    size += chunk.length;
    if (size > MOST_BYTES) throw tooLarge();
    text += decoder.decode(chunk, { stream: !isLast });
  });
  try {
    const deflated = strToU8(atob(payload.replaceAll("-", "+").replaceAll("_", "/")), true);
    for (let start = 0; start < deflated.length; start += INFLATE_STEP) {
      inflater.push(deflated.subarray(start, start + INFLATE_STEP), start + INFLATE_STEP >= deflated.length);
    }
    return JSON.parse(text);
  } catch (error) {
    throw error instanceof InputError ? error : damaged();
  }
}

/** Each program that passes a link on may encode it once more. */
function withoutPercentEncoding(text: string): string {
  let decoded = text;
  for (let round = 0; round < 4; round++) {
    decoded = decoded.replace(/(?:%[\da-f]{2}){1,4096}/gi, (run) =>
      strFromU8(Uint8Array.from(run.slice(1).split("%"), (digits) => Number.parseInt(digits, 16))),
    );
  }
  return decoded;
}

/** Wrapping adds line breaks, the ">" of a quoted reply, the "=" of a soft break, and invisible hyphens. */
function withoutWrapping(text: string): string {
  return text.replace(/[\s>=\p{Cf}]/gu, "");
}

/** Whether the text is meant as a link, whole or not, rather than as a file name or a preset's id. */
export function looksLikeLink(text: string): boolean {
  return /^\W*(https?:|v\d+\.[\w-]{40}|preset=)|#(v\d|preset=)/i.test(withoutPercentEncoding(text.slice(0, LONG_LINK)));
}

/** Reads a whole address or its fragment, with whatever a message has put around it or into it. */
export function decodeLink(link: string): SharedSetup {
  if (link.length > MOST_BYTES) throw tooLarge();
  const text = withoutPercentEncoding(link);
  const preset = PRESET.exec(text);
  if (preset) return { setup: findPreset(preset[1]) };

  const joined = withoutWrapping(text);
  const [, version, payload, checksum] = VERSIONED.exec(joined) ?? [];
  if (version === undefined && !/#v\d*$/.test(joined)) {
    throw new InputError("This link holds no setup.", { hint: `It should have "#v1." in it. ${ASK_AGAIN}` });
  }
  if (Number(version) > LINK_VERSION) {
    throw new InputError(`This link was made by a newer version of the workbench (link format ${version}).`, {
      hint: "Open it at the sender's address, or update this copy.",
    });
  }
  if (checksum === undefined && !/\.[\da-f]{8}\W*$/.test(joined)) {
    throw new InputError("This link was cut short: its end is missing.", { hint: ASK_AGAIN });
  }
  if (checksum?.toLowerCase() !== checksumOf(payload)) throw damaged();

  const content = unpack(payload);
  if (typeof content !== "object" || content === null || !("setup" in content)) throw damaged();
  const setup = readSetup(content.setup);
  const fingerprint = "fingerprint" in content ? content.fingerprint : undefined;
  if (fingerprint === undefined) return { setup };
  if (typeof fingerprint !== "string" || !/^\w{1,64}$/.test(fingerprint)) throw damaged();
  return { setup, fingerprint };
}
