import { create } from "zustand";

/** A file that waits in the import dialog. */
export interface PendingFile {
  /** Tells one opening from the next. */
  serial: number;
  name: string;
  bytes: Uint8Array;
  op: string;
}

export const usePendingImport = create<{ file?: PendingFile }>(() => ({}));

export function beginImport(name: string, bytes: Uint8Array, op: string): void {
  usePendingImport.setState(({ file }) => ({ file: { serial: (file?.serial ?? 0) + 1, name, bytes, op } }));
}

export function endImport(): void {
  usePendingImport.setState({ file: undefined });
}
