import { InputError } from "../../core/base/diagnostic.ts";
import type { NodeData } from "../../core/nodes/options.ts";

export type GreyImage = NonNullable<NodeData["image"]>;

/** It travels in the setup and in links. */
const LONGEST_SIDE = 256;

/** What is transparent counts as white. */
export async function readPicture(file: File): Promise<GreyImage> {
  const bitmap = await createImageBitmap(file).catch(() => {
    throw new InputError(`${file.name} is not a picture that this browser can read.`, {
      hint: "Choose a PNG, JPEG, GIF or WebP file.",
    });
  });
  const scale = Math.min(1, LONGEST_SIDE / Math.max(bitmap.width, bitmap.height));
  const [width, height] = [bitmap.width, bitmap.height].map((side) => Math.max(1, Math.round(scale * side)));
  const context = new OffscreenCanvas(width, height).getContext("2d") as OffscreenCanvasRenderingContext2D;
  context.fillStyle = "white";
  context.fillRect(0, 0, width, height);
  context.imageSmoothingQuality = "high";
  context.drawImage(bitmap, 0, 0, width, height);
  bitmap.close();
  const { data } = context.getImageData(0, 0, width, height);
  let bytes = "";
  // Luma, by ITU-R BT.601.
  for (let i = 0; i < data.length; i += 4)
    bytes += String.fromCharCode(Math.round(0.299 * data[i] + 0.587 * data[i + 1] + 0.114 * data[i + 2]));
  return { width, height, pixels: btoa(bytes) };
}

/** Undefined if the pixels are damaged, which the run reports. */
export function imageDataOf({ width, height, pixels }: GreyImage): ImageData | undefined {
  let bytes: string;
  try {
    bytes = atob(pixels);
  } catch {
    return undefined;
  }
  const image = new ImageData(width, height);
  for (let i = 0; i < image.data.length; i++) image.data[i] = i % 4 === 3 ? 255 : bytes.charCodeAt(i >> 2);
  return image;
}
