/** The data folder cannot be read or written. Counting on would start from zero, or lose what is counted. */
export class StoreError extends Error {
  override readonly name = "StoreError";
}

export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
