import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import sirv from "sirv";
import { InputError } from "../core/base/diagnostic.ts";
import { DEFAULT_PORT, HOST, type Invocation, wholeOption } from "./command.ts";
import { print, printMessage } from "./output.ts";

/** A link whose "#" was percent-encoded on the way arrives as a path, and may be long. */
const ENCODED_FRAGMENT = /^\/(?:index\.html)?%(?:25)*23/;
const LONGEST_HEADER = 256 * 1024;

/** Listens on the loopback address only. */
export async function serveFolder(folder: string, port: number): Promise<Server> {
  if (!existsSync(join(folder, "index.html"))) {
    throw new InputError("The workbench has not been built.", {
      hint: 'Run "npm run build" in the project\'s folder.',
    });
  }
  // `dev` looks files up on each request, so a rebuild needs no restart.
  const files = sirv(folder, { dev: true, etag: true });
  const server = createServer({ maxHeaderSize: LONGEST_HEADER }, (request, response) => {
    const url = request.url ?? "";
    if (ENCODED_FRAGMENT.test(url)) response.writeHead(302, { Location: url.replace(ENCODED_FRAGMENT, "/#") }).end();
    else files(request, response);
  });
  try {
    await once(server.listen(port, HOST), "listening");
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new InputError(
      `Port ${port} ${code === "EADDRINUSE" ? "is already in use" : `cannot be used: ${message}`}.`,
      {
        hint: "Choose another with --port N; --port 0 takes any free one.",
      },
    );
  }
  return server;
}

export async function serve(invocation: Invocation): Promise<void> {
  const port = wholeOption(invocation, "port", 0, 65535) ?? DEFAULT_PORT;
  const server = await serveFolder(fileURLToPath(new URL("../site", import.meta.url)), port);
  print(`http://${HOST}:${(server.address() as AddressInfo).port}/`);
  printMessage("Serving the workbench at that address. Press Ctrl+C to stop.");
}
