import type { ImportSummary, SkippedSamples } from "@raceway/api";
import { InputError, type Notice } from "@raceway/config";
import { AxisTwin } from "../axis-twin.ts";
import { counted } from "../figures.ts";
import type { Frame } from "../frame.ts";
import type { AxisInput } from "../input.ts";
import { newMeasures, type Origin } from "../ledger/bucket.ts";
import { type Histograms, mergeHistograms } from "../ledger/histogram.ts";
import { lifetimeOf } from "../ledger/installation.ts";
import type { Ledger } from "../ledger/ledger.ts";
import { newPumpState, risesOf } from "../ledger/pump-signal.ts";
import { addMaximum, addSum, mergeTally, newTally, sumOf, type Tally } from "../ledger/tally.ts";
import type { Increment } from "../ledger/wear.ts";
import { DAY_US, isoTimeOrNull, startOfPeriod } from "../time.ts";
import { newTwinState } from "../twin-state.ts";
import { cautionsOf, repeatCautions } from "./cautions.ts";
import { estimatedSpans, Sieve, type Span } from "./sieve.ts";
import { wearOf } from "./wear.ts";

/** With data, in one import. It bounds the memory of a draft, and the time that entering it holds up the count. */
const MOST_HOURS = 10_000;

/** What the reader of the files knows. */
export interface ReadFiles {
  names: string[];
  rejectedRows: number;
  warnings: Notice[];
}

/**
 * Recordings on their way into an axis's history. They run through the stages of a twin of their own, with the parts and
 * service dates of the real one, which is only read until `enterAs`.
 */
export class ImportDraft {
  readonly #real: AxisTwin;
  readonly #own: AxisTwin;
  readonly #sieve: Sieve;
  readonly #estimated: Span[];
  readonly #revision: number;
  readonly #standingWarnings: Set<string>;
  readonly #pump = newPumpState();
  readonly #stretches = new Map<string, { account: number; timeUs: number; tally: Tally }>();
  readonly #days = new Map<string, { account: number; timeUs: number; histograms: Histograms }>();
  #pumpings = 0;

  constructor(real: AxisTwin, nowUs: number) {
    this.#real = real;
    this.#own = new AxisTwin(real.axis, nowUs, { ...newTwinState(), ledger: structuredClone(real.ledger.state) });
    for (const account of accountsOf(this.#own.ledger)) account.totals = {};
    this.#estimated = estimatedSpans(real.ledger);
    this.#sieve = new Sieve(real.counted, this.#estimated, nowUs);
    this.#revision = real.imports.revision;
    this.#standingWarnings = new Set(this.#own.reportRecording(true).warnings.map(({ code }) => code)).add("gaps");
  }

  get spans(): Span[] {
    return this.#sieve.spans;
  }

  get isEmpty(): boolean {
    return sumOf(lifetimeOf(this.#own.ledger.state.axis), "observed") === 0;
  }

  add(frame: Frame): void {
    const { lubricated, ...columns } = frame.columns;
    if (lubricated) this.#pumpings += [...risesOf(this.#pump, { timeUs: frame.timeUs, values: lubricated })].length;
    this.#take({ type: "frame", frame: { ...frame, columns } });
  }

  finish({ names, rejectedRows, warnings }: ReadFiles): ImportSummary {
    this.#take({ type: "end" });
    const { ledger, axis } = this.#own;
    const usage = lifetimeOf(ledger.state.axis);
    const rejected = sumOf(usage, "rejected") + rejectedRows + this.#sieve.strays;
    const skipped = [
      ...this.#sieve.skipped(),
      ...unplaced("repeated", sumOf(usage, "duplicate"), "whose time came twice in the files."),
      ...unplaced("rejected", rejected, "without motion, with a time that fits no other, or that could not be read."),
    ];
    const report = this.#own.reportRecording(true);
    const ofSignals = report.warnings.filter(({ code }) => !this.#standingWarnings.has(code));
    const summary = {
      files: names,
      from: isoTimeOrNull(usage.minima.timeUs),
      to: isoTimeOrNull(usage.maxima.timeUs),
      observedSeconds: sumOf(usage, "observed"),
      travelKm: sumOf(usage, "travel") / 1000,
      samples: this.isEmpty ? 0 : this.#sieve.samples,
      parts: this.isEmpty ? [] : wearOf(ledger, axis, "live"),
      skipped,
      warnings: this.isEmpty ? warnings : [...warnings, ...ofSignals, ...cautionsOf(this.#real, usage, this.#pumpings)],
    };
    if (this.isEmpty) return summary;
    summary.warnings.push(...repeatCautions(summary, this.#real.imports.list()));
    const counts = newMeasures();
    addSum(counts.tally, "accepted", this.#sieve.samples);
    addSum(counts.tally, "rejected", rejected);
    addSum(counts.tally, "impossibleLoads", sumOf(usage, "impossibleLoads"));
    if (report.samplePeriodMs) addMaximum(counts.tally, "periodUs", report.samplePeriodMs * 1000);
    this.#gather({ account: ledger.state.axis, timeUs: usage.maxima.timeUs!, measures: counts });
    return summary;
  }

  /** Whether reading the files again would give the same. If not, that has to be done. */
  fits(twin: AxisTwin): boolean {
    if (twin !== this.#real || twin.imports.revision !== this.#revision) return false;
    const { minima, maxima } = lifetimeOf(this.#own.ledger.state.axis);
    const outline = (ledger: Ledger): string => outlineOf(ledger, minima.timeUs ?? 0, maxima.timeUs ?? 0);
    return (
      outline(twin.ledger) === outline(this.#own.ledger) &&
      String(estimatedSpans(twin.ledger)) === String(this.#estimated) &&
      this.spans.every(([fromUs, toUs]) => this.#sieve.isFree(fromUs, toUs))
    );
  }

  /** Only while it fits. */
  enterAs(origin: Origin): void {
    const { ledger } = this.#real;
    const accounts = new Map(accountsOf(ledger).map((account) => [account.id, account]));
    for (const { account, timeUs, tally } of this.#stretches.values()) {
      ledger.add(accounts.get(account)!, origin, timeUs, { tally, histograms: {} });
    }
    for (const { account, timeUs, histograms } of this.#days.values()) {
      ledger.add(accounts.get(account)!, origin, timeUs, { tally: newTally(), histograms });
    }
  }

  /** The pipeline, with the sieve after its first stage. Rules that watch samples are for the present, and are left out. */
  #take(input: AxisInput): void {
    const own = this.#own;
    for (const admitted of own.admit(input)) {
      if ("signal" in admitted && !this.#sieve.isFree(admitted.timeUs)) continue;
      const motion = own.move("lane" in admitted ? this.#sieve.sift(admitted) : admitted);
      for (const increment of own.measure(motion)) this.#gather(increment);
    }
  }

  #gather({ account, timeUs, measures }: Increment): void {
    const { ledger } = this.#own;
    account.totals.live = mergeTally(account.totals.live ?? newTally(), measures.tally);
    const place = { account: account.id, timeUs };

    const stretchKey = `${account.id} ${ledger.stretchAround(timeUs).toUs}`;
    const stretch = this.#stretches.get(stretchKey) ?? { ...place, tally: newTally() };
    mergeTally(stretch.tally, measures.tally);
    this.#stretches.set(stretchKey, stretch);

    const dayKey = `${account.id} ${startOfPeriod(timeUs, DAY_US)} ${account.cutsUs.findLast((us) => us < timeUs)}`;
    const day = this.#days.get(dayKey) ?? { ...place, histograms: {} };
    mergeHistograms(day.histograms, measures.histograms);
    this.#days.set(dayKey, day);

    if (
      this.#stretches.size >
      MOST_HOURS * (1 + new Set(ledger.state.installations.map((one) => one.component)).size)
    ) {
      throw new InputError(`The files have data in more than ${counted(MOST_HOURS, "hour")}. Import them in parts.`);
    }
  }
}

function accountsOf({ state }: Ledger): Increment["account"][] {
  return [state.axis, ...state.installations];
}

/** All of a ledger that decides where the wear between two instants goes, and how it is measured. */
function outlineOf({ state }: Ledger, fromUs: number, toUs: number): string {
  const isWithin = (cutUs: number | undefined): boolean => cutUs !== undefined && cutUs >= fromUs && cutUs < toUs;
  return JSON.stringify(
    state.installations.map(({ id, part, fitted, cutsUs, lubricated }) => [
      [id, part, fitted?.cutUs],
      [...cutsUs, lubricated?.cutUs].filter(isWithin),
    ]),
  );
}

function unplaced(reason: SkippedSamples["reason"], samples: number, why: string): SkippedSamples[] {
  return samples > 0 ? [{ reason, samples, seconds: null, message: `${counted(samples, "sample")} ${why}` }] : [];
}
