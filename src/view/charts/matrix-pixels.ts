import { channelsOf, SCENE_COLOURS, type Theme, WEIGHT_COLOURS } from "../colours.ts";

/** The largest size among the finite entries. */
export function largestEntry(values: Float64Array): number {
  return values.reduce((most, value) => (Number.isFinite(value) ? Math.max(most, Math.abs(value)) : most), 0);
}

/**
 * Red, green, blue and alpha for each entry. Hue is the sign. Strength is the square root of the size, so that the
 * small entries of a polynomial block show beside the kernel's.
 */
export function matrixPixels(values: Float64Array, theme: Theme): Uint8ClampedArray<ArrayBuffer> {
  const [paper, positive, negative, notFinite] = [
    SCENE_COLOURS.paper,
    WEIGHT_COLOURS.positive,
    WEIGHT_COLOURS.negative,
    SCENE_COLOURS.notFinite,
  ].map((colour) => channelsOf(colour[theme]));
  const largest = largestEntry(values) || 1;
  const pixels = new Uint8ClampedArray(4 * values.length).fill(255);
  values.forEach((value, index) => {
    const hasValue = Number.isFinite(value);
    const full = hasValue ? (value < 0 ? negative : positive) : notFinite;
    const strength = hasValue ? Math.sqrt(Math.abs(value) / largest) : 1;
    for (let channel = 0; channel < 3; channel++) {
      pixels[4 * index + channel] = 255 * (paper[channel] + strength * (full[channel] - paper[channel]));
    }
  });
  return pixels;
}
