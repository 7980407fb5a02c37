const LOOK_EVERY_MS = 2;
/** With the looks above, this is what an alarm may have to wait. */
const MOST_LOOKS = 4;
const GROUPS_WITHOUT_LINGERING = 32;

/**
 * Keeps a group open while a stream goes on. A monitor that keeps up would otherwise make two writes for every few
 * messages, which cost more than counting them.
 */
export class Lingering {
  #timer: NodeJS.Timeout | undefined;
  #hurried = 0;

  /** `size` tells how many messages the group has by then. */
  begin(size: () => number, close: () => void): void {
    if (this.#hurried > 0) {
      this.#hurried--;
      close();
      return;
    }
    let seen = size();
    let looks = 0;
    this.#timer = setInterval(() => {
      const hasGrown = size() > seen;
      seen = size();
      // The broker may be waiting for acknowledgements, and must not be held up each time.
      if (!hasGrown) this.#hurried = GROUPS_WITHOUT_LINGERING;
      if (!hasGrown || ++looks === MOST_LOOKS) close();
    }, LOOK_EVERY_MS);
  }

  end(): void {
    clearInterval(this.#timer);
  }
}
