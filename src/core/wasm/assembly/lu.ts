// The entry of the module for dense and sparse LU. wasm/lu-module.ts declares the same functions for the caller.
export { addChild, locate, openFront, takeComplement } from "./assemble";
export { packingBytes } from "./block-update";
export { eliminate } from "./eliminate";
export { createDenseFront, frontHeaderBytes, singularColumn } from "./front";
export { substituteBackward, substituteForward, substituteTransposed } from "./substitute";
