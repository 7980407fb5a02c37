import type { SignalReport } from "@raceway/api";
import { expect, it } from "vitest";
import { intervalText, offsetText, problemSignalsFirst, rateText, valueText } from "./signals.ts";

const NOW = Date.UTC(2026, 0, 5, 12);
const minutesAgo = (minutes: number) => new Date(NOW - minutes * 60_000).toISOString();

function aSignal(signal: string, changes: Partial<SignalReport> = {}): SignalReport {
  const figures = { perSecond: 100, samplingMs: 10, clockOffsetMs: 0, rejected: 0, lastError: null, remarks: [] };
  return { axis: "x", signal, from: signal, value: 1, unit: "mm", receivedAt: minutesAgo(0), ...figures, ...changes };
}

it("lists problems first, and takes neither a parked axis nor an old error for one", () => {
  const signals = [
    aSignal("parked", { receivedAt: minutesAgo(600), perSecond: 0 }),
    aSignal("mended", { lastError: { time: minutesAgo(6), message: "" } }),
    aSignal("remarked", { remarks: ["Slow."] }),
    aSignal("unheard", { receivedAt: null, value: null }),
    aSignal("failing", { lastError: { time: minutesAgo(4), message: "" } }),
  ];
  const order = problemSignalsFirst(signals, NOW).map(({ signal }) => signal);
  expect(order).toEqual(["failing", "unheard", "remarked", "parked", "mended"]);
});

it("words the figures, and never an unknown one as 0", () => {
  const texts = [
    ...[null, -400, -2500, 3_600_000, -3 * 86_400_000].map(offsetText),
    ...[null, 0, 99.6].map(rateText),
    ...[null, 0.5, 2000].map(intervalText),
    ...[null, -412.3456].map((value) => valueText(aSignal("position", { value }))),
  ];
  expect(texts.map((text) => text.replaceAll("\u00a0", " "))).toEqual([
    ...["unknown", "within 1 s", "2.5 s behind", "1 h ahead", "3 days behind"],
    ...["unknown", "none lately", "100 a second"],
    ...["not stated", "0.5 ms", "2 s"],
    ...["unknown", "−412.35 mm"],
  ]);
});
