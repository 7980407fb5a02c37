import { expect, it, onTestFinished, vi } from "vitest";
import { Lingering } from "./lingering.ts";
import { MessageGroup } from "./message-group.ts";

function lingeringGroup() {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const sizes: number[] = [];
  const group = new MessageGroup<number>((_, receipts) => sizes.push(receipts.length), new Lingering());
  const sendAndWait = (ms: number) => {
    group.add([], 0, 50);
    vi.advanceTimersByTime(ms);
  };
  return { sizes, sendAndWait };
}

it("keeps a steady stream every 8 ms", () => {
  const { sizes, sendAndWait } = lingeringGroup();
  for (let ms = 0; ms < 24; ms++) sendAndWait(1);
  expect(sizes).toEqual([8, 8, 8]);
});

it("stops lingering for a broker that waits for each acknowledgement", () => {
  const { sizes, sendAndWait } = lingeringGroup();
  sendAndWait(2);
  for (let count = 0; count < 32; count++) sendAndWait(0);
  expect(sizes).toEqual(Array(33).fill(1));
});
