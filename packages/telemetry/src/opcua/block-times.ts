import { SECOND_US } from "@raceway/twin";
import { CLOCK_TOLERANCE_US } from "./clocks.ts";
import type { Tap } from "./tap.ts";

export interface Block {
  tap: Tap;
  values: number[];
  periodUs: number;
  /** Of its last sample, by its node's stamp. */
  stampUs: number;
}

const TIMES_KEPT = 256;
const WAIT_US = SECOND_US;

/** Pairs blocks with the values of the node that has their own time. Either may come first, a message apart. */
export class BlockTimes {
  #waiting: Block[] = [];
  #times: { stampUs: number; startUs: number }[] = [];
  #shiftUs = 0;

  addBlock(block: Block): void {
    this.#waiting.push(block);
  }

  addTime(stampUs: number, startUs: number): void {
    if (this.#times.push({ stampUs, startUs }) > TIMES_KEPT) this.#times.shift();
  }

  /** In order. One whose time has not come in a second is given without. */
  takeDue(nowUs: number): { block: Block; startUs: number | undefined }[] {
    const due = [];
    for (const block of this.#waiting.sort((a, b) => a.stampUs - b.stampUs)) {
      const startUs = this.#startOf(block);
      if (startUs === undefined && Math.abs(nowUs - block.stampUs) < WAIT_US + CLOCK_TOLERANCE_US) break;
      due.push({ block, startUs });
    }
    this.#waiting.splice(0, due.length);
    return due;
  }

  #startOf({ values, periodUs, stampUs }: Block): number | undefined {
    const lengthUs = values.length * periodUs;
    const time = this.#times.findLast((one) => Math.abs(one.stampUs - stampUs) < lengthUs / 2);
    if (!time) return undefined;
    // The program's clock may be local time, or count from the PLC's start. One shift keeps the blocks end to end.
    const errorUs = stampUs - (time.startUs + lengthUs - periodUs);
    const fits = (shiftUs: number): boolean => Math.abs(errorUs - shiftUs) <= CLOCK_TOLERANCE_US + lengthUs;
    this.#shiftUs = [this.#shiftUs, 0].find(fits) ?? errorUs;
    return time.startUs + this.#shiftUs;
  }
}
