import { type Failure, toFailure } from "../../../src/core/base/diagnostic.ts";
import { readSetup } from "../../../src/core/setup/read.ts";

/** A star-shaped outline of 300 vertices, with text outside ASCII and a title that looks like markup. */
export const OUTLINE = readSetup({
  version: 1,
  title: "<img onerror=alert(1)> Wärme π 🙂",
  domain: {
    shapes: [
      {
        type: "polygon",
        points: Array.from({ length: 300 }, (_, index) => {
          const angle = (2 * Math.PI * (index + 0.5)) / 300;
          return [Math.cos(angle), Math.sin(angle)].map((part) => part * (1 + 0.2 * Math.cos(5 * angle)));
        }),
      },
    ],
  },
  problem: { equations: ["−∇²u = 1"], boundary: { "*": ["u = 0"] } },
});

/** The message of the input error that `action` throws. */
export function refusal(action: () => unknown): string {
  let failure: Failure | undefined;
  try {
    action();
  } catch (error) {
    failure = toFailure(error);
  }
  if (failure?.kind !== "input") throw new Error(`Expected an input error, not: ${failure?.message ?? "success"}`);
  return failure.message;
}
