import { mixedDuty, mixedDutyAxis, type Program } from "@raceway/simulators";

export const BLOCK_SAMPLES = 100;

const PASSES = 6;
const STEPS_IN_A_PASS = 5;
const TAPES = 8;
export const RAPID = { speed: 0.4, acceleration: 3 };

/** Whole blocks of a simulated axis at 1 kHz. It ends at rest where it began, so it can be played round and round. */
export interface Tape {
  /** In mm and N·m, to three decimals, as a PLC sends them. */
  position: number[];
  torque: number[];
  /** The simulator's true travel up to each sample, in m. */
  travel: number[];
}

/** A tape, and the sample of it at which one axis starts. */
export interface Track {
  tape: Tape;
  start: number;
}

/** `program` must end at position 0. */
export function record(program: Program, seed: number): Tape {
  let ended = false;
  const axis = mixedDutyAxis({
    seed,
    *program(random) {
      yield* program(random);
      yield { dwell: 0.2 };
      ended = true;
    },
  });
  const tape: Tape = { position: [], torque: [], travel: [] };
  const rounded = (value: number): number => Math.round(value * 1000) / 1000;
  while (!ended || tape.position.length % BLOCK_SAMPLES !== 0) {
    const { position, torque } = axis.next(1);
    tape.position.push(...position.map(rounded));
    tape.torque.push(...torque.map(rounded));
    tape.travel.push(axis.truth.travel);
  }
  return tape;
}

/** A mill's rapids, feeds, cuts and waits, for about half a minute. */
export const milling: Program = function* (random) {
  const duty = mixedDuty({
    stroke: 0.8,
    rapidSpeed: RAPID.speed,
    acceleration: 3,
    feedSpeed: 0.06,
    cuttingForce: 4000,
  });
  let steps = 0;
  for (const step of duty(random)) {
    yield step;
    if (++steps === PASSES * STEPS_IN_A_PASS) break;
  }
  yield { to: 0, ...RAPID };
};

const tapes: Tape[] = [];

/** Axes that share a tape are at different places in it. */
export function millingTrack(axis: number): Track {
  const number = axis % TAPES;
  tapes[number] ??= record(milling, number + 1);
  const tape = tapes[number];
  return { tape, start: (axis * 37 * BLOCK_SAMPLES) % tape.position.length };
}

/** In m, from an axis's first sample to the last of so many. */
export function travelOf({ tape: { travel }, start }: Track, samples: number): number {
  const upTo = (sample: number): number =>
    Math.floor(sample / travel.length) * (travel.at(-1) as number) + (travel[sample % travel.length] as number);
  return upTo(start + samples - 1) - upTo(start);
}

/** Prepares something for each run of `size` samples, once for each tape. The result finds it for a track's nth run. */
export function prepared<Piece>(
  size: number,
  prepare: (position: number[], torque: number[]) => Piece,
): (track: Track, run: number) => Piece {
  const pieces = new Map<Tape, Piece[]>();
  const piecesOf = (tape: Tape): Piece[] => {
    const cut = (values: number[], at: number): number[] => values.slice(at * size, (at + 1) * size);
    const made = Array.from({ length: tape.position.length / size }, (_, at) =>
      prepare(cut(tape.position, at), cut(tape.torque, at)),
    );
    pieces.set(tape, made);
    return made;
  };
  return ({ tape, start }, run) => {
    const all = pieces.get(tape) ?? piecesOf(tape);
    return all[(start / size + run) % all.length] as Piece;
  };
}
