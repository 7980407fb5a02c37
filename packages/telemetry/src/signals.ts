import { type AxisSpec, SIGNAL_NAMES, type SignalName } from "@raceway/config";

/** The signals that an axis reads, each with the name of its field or column. */
export function wantedSignals(axis: AxisSpec): { signal: SignalName; from: string }[] {
  return SIGNAL_NAMES.flatMap((signal) => {
    const from = axis.signals ? axis.signals[signal]?.from : signal;
    return from === undefined ? [] : [{ signal, from }];
  });
}
