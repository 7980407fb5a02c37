import { dimensionOf, SIGNAL_NAMES, type SignalName } from "@raceway/config";
import type { Entry, Group } from "./group.ts";
import { type Guess, guessSignals } from "./guesses.ts";

interface SignalLine {
  signal: SignalName;
  keys: NonNullable<Entry["keys"]>;
  /** The other entries that could be this signal. */
  others: string[];
}

const nameOf = ({ entry: { from, label = from, keys } }: Guess): string => (keys?.where ? label : from);

/** The likeliest `signals` of an axis that reads this group. */
export function signalLines({ entries }: Group): SignalLine[] {
  const { chosen } = guessSignals(entries);
  return SIGNAL_NAMES.flatMap((signal) => {
    const [guess, ...others] = chosen.filter((one) => one.signal === signal);
    if (!guess) return [];
    const { entry } = guess;
    const unit = dimensionOf(signal, entry.unit) ? entry.unit : guess.unit;
    const keys = { ...(entry.keys ?? { from: entry.from }), ...(unit && { unit }) };
    return [{ signal, keys, others: others.map(nameOf) }];
  });
}

/** The entries that look like signals, but may be another axis's. */
export function leftOutOf({ entries }: Group): string[] {
  return guessSignals(entries).elsewhere.map(nameOf);
}
