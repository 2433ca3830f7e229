import katex from "katex";
import "katex/dist/katex.min.css";
import { type ReactElement, useLayoutEffect, useRef } from "react";

/** Typeset mathematics. KaTeX builds the elements itself and trusts no command that makes links or markup. */
export function Tex({ tex, className }: { tex: string; className?: string }): ReactElement {
  const element = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    if (element.current) katex.render(tex, element.current, { throwOnError: false, strict: false, trust: false });
  }, [tex]);
  return <span ref={element} className={className} />;
}
