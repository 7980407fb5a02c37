/** What a node must undo when it stops, or when its start breaks off. The last that was added runs first. */
export class CleanUps {
  readonly #waiting: (() => unknown)[] = [];

  add(cleanUp: () => unknown): void {
    this.#waiting.push(cleanUp);
  }

  stopLater<Part extends { stop(): unknown }>(part: Part): Part {
    this.add(() => part.stop());
    return part;
  }

  isWaiting(cleanUp: () => unknown): boolean {
    return this.#waiting.includes(cleanUp);
  }

  /** All of them, whatever fails. Rejects with the first fault. */
  async run(): Promise<void> {
    const faults: unknown[] = [];
    for (let cleanUp = this.#waiting.pop(); cleanUp; cleanUp = this.#waiting.pop()) {
      try {
        await cleanUp();
      } catch (error) {
        faults.push(error);
      }
    }
    if (faults.length > 0) throw faults[0];
  }
}

/** Gives what `start` gives, with a way to stop it. A start that fails leaves nothing running. */
export async function startInSteps<Started>(
  start: (cleanUps: CleanUps) => Promise<Started>,
): Promise<Started & { stop(): Promise<void> }> {
  const cleanUps = new CleanUps();
  try {
    return { ...(await start(cleanUps)), stop: () => cleanUps.run() };
  } catch (error) {
    // The fault that stopped the start is the one to tell.
    await cleanUps.run().catch(() => undefined);
    throw error;
  }
}
