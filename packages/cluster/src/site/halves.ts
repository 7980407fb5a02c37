import type { Delivery } from "@raceway/telemetry";
import type { Changes, Frame, Series } from "@raceway/twin";

/** Two deliveries that say, one after the other, what this one does. */
export function halvesOf(delivery: Delivery): Delivery[] {
  const { axis } = delivery;
  if ("frame" in delivery) return halvesOfFrame(delivery.frame).map((frame) => ({ axis, frame }));
  if ("changes" in delivery) return halvesOfChanges(delivery.changes).map((changes) => ({ axis, changes }));
  throw new Error("A rejection cannot be split.");
}

function halvesOfFrame({ timeUs, periodUs, columns }: Frame): Frame[] {
  const middle = timeUs.length >> 1;
  const part = (from: number, to?: number): Frame => ({
    timeUs: timeUs.subarray(from, to),
    periodUs,
    columns: Object.fromEntries(Object.entries(columns).map(([name, values]) => [name, values?.subarray(from, to)])),
  });
  return [part(0, middle), part(middle)];
}

function halvesOfChanges({ series, followsLoss, historical, completeUs, ends }: Changes): Changes[] {
  const [early, late] = cutInTime(series) ?? cutInPlace(series);
  return [
    { series: early, followsLoss, historical },
    { series: late, historical, completeUs, ends },
  ];
}

/** At one instant for all signals, so that arrays are still paired by their times. */
function cutInTime(series: Series[]): [Series[], Series[]] | undefined {
  const times = Float64Array.from(series.flatMap(({ timeUs }) => Array.from(timeUs))).sort();
  const cutUs = times[times.length >> 1] ?? Number.NaN;
  const [early, late]: [Series[], Series[]] = [[], []];
  for (const one of series) {
    let cut = 0;
    while (one.timeUs[cut]! < cutUs) cut++;
    if (cut > 0) early.push(partOf(one, 0, cut));
    if (cut < one.timeUs.length) late.push(partOf(one, cut));
  }
  const isFair = early.reduce((sum, { timeUs }) => sum + timeUs.length, 0) > times.length / 4;
  return isFair ? [early, late] : undefined;
}

/** For values that are out of order, or mostly of one instant. */
function cutInPlace(series: Series[]): [Series[], Series[]] {
  const [only] = series;
  if (!only || series.length > 1) return [series.slice(0, series.length >> 1), series.slice(series.length >> 1)];
  const middle = only.timeUs.length >> 1;
  return [[partOf(only, 0, middle)], [partOf(only, middle)]];
}

function partOf(series: Series, from: number, to?: number): Series {
  const slice = (values: ArrayLike<number>): number[] => Array.prototype.slice.call(values, from, to);
  return { ...series, timeUs: slice(series.timeUs), values: slice(series.values) };
}
