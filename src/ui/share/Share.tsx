import { Check, Copy, Download, Link } from "lucide-react";
import { Popover } from "radix-ui";
import { type ReactElement, useRef, useState } from "react";
import { countOf } from "../../core/base/diagnostic.ts";
import { LONG_LINK } from "../../io/link.ts";
import { Button, Message } from "../controls/index.ts";
import { useResults } from "../state/results.ts";
import { useWorkbench } from "../state/store.ts";
import { saveFile } from "./files.ts";
import { currentFragment } from "./links.ts";

function ShareContent(): ReactElement {
  // The link follows the setup, and gains its fingerprint when the nodes arrive.
  useWorkbench((state) => state.setup);
  useResults((results) => results.latest?.snapshot);
  const link = new URL(currentFragment(), location.href).href;
  const [copy, setCopy] = useState<{ link: string; succeeded: boolean }>();
  const input = useRef<HTMLInputElement>(null);
  const copied = copy?.link === link && copy.succeeded;

  async function copyLink(): Promise<void> {
    try {
      await navigator.clipboard.writeText(link);
      setCopy({ link, succeeded: true });
    } catch {
      input.current?.select();
      setCopy({ link, succeeded: false });
    }
  }

  return (
    <>
      <h2>Share this setup</h2>
      <div className="row">
        <input
          ref={input}
          className="input"
          aria-label="Link"
          readOnly
          value={link}
          onFocus={(event) => event.target.select()}
        />
        <Button variant="primary" icon={copied ? Check : Copy} onClick={copyLink}>
          {copied ? "Copied" : "Copy link"}
        </Button>
      </div>
      {copy?.succeeded === false && (
        <Message
          tone="warning"
          message="The browser refused the clipboard."
          hint="The link is selected: copy it by hand."
        />
      )}
      <p className="help">The link itself holds the setup and the view. Nothing is uploaded.</p>
      {link.length > LONG_LINK && (
        <Message
          tone="warning"
          message={`This link has ${countOf(link.length, "character")}, and mail or chat programs may cut it.`}
          hint="A file is safer."
        >
          <Button icon={Download} onClick={saveFile}>
            Save as a file
          </Button>
        </Message>
      )}
    </>
  );
}

export function Share(): ReactElement {
  return (
    <Popover.Root>
      <Popover.Trigger asChild>
        <Button variant="primary" icon={Link}>
          Share
        </Button>
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          className="floating popover"
          aria-label="Share"
          align="end"
          sideOffset={6}
          collisionPadding={8}
        >
          <ShareContent />
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
