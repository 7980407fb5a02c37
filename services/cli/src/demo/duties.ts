import {
  mixedDuty,
  type Program,
  pickAndPlace,
  repeatingCycle,
  type ScrewFaults,
  type ShaftProgram,
  type Step,
} from "@raceway/simulators";

export interface History {
  /** Calendar days since its parts were new. */
  days: number;
  hoursPerDay: number;
  weekends: boolean;
  lubricatedDaysAgo: number;
  /** A true sample of the duty: whole cycles, or a minute of a mixed one. */
  sampleSeconds: number;
}

export interface ScrewDuty {
  id: string;
  program: Program;
  /** What it does in the live demo, where that is not what it has always done. */
  faultyProgram?: Program;
  faults?: ScrewFaults;
  history: History;
}

export interface ShaftDuty {
  id: string;
  shaftProgram: ShaftProgram;
  history: History;
}

// Whole weeks, so that the story is the same on whatever weekday the demo starts. Every day adds to the wait at the start.
const ROUND_THE_CLOCK = { days: 70, hoursPerDay: 24, weekends: true };
const TWO_SHIFTS = { days: 70, hoursPerDay: 16, weekends: false };
const ONE_SHIFT = { days: 70, hoursPerDay: 8, weekends: false };

/** The robot and the shuttle are newer than the rest. */
const NEW_DAYS = 42;

const LOADER_PERIOD = 10;
const FIRST_RUSH = 2;
const CYCLES_BETWEEN_RUSHES = 24;

function traverse(outwardSpeed: number): Step[] {
  return [{ to: 1.2, speed: outwardSpeed, acceleration: 3 }, { dwell: 1 }, { to: 0, speed: 0.33, acceleration: 3 }];
}

/** The long screw may turn at 415 mm/s. Now and then the loader hurries to catch up, and passes that. */
function* rushingTraverse(): Iterable<Step> {
  for (let cycle = 0; ; cycle++) {
    yield* traverse(cycle % CYCLES_BETWEEN_RUSHES === FIRST_RUSH ? 0.48 : 0.33);
    yield { until: (cycle + 1) * LOADER_PERIOD };
  }
}

const lift: Step[] = [{ to: 0.4, speed: 0.3, acceleration: 3 }, { dwell: 3.5 }, { to: 0, speed: 0.3, acceleration: 3 }];

const shuttle: Step[] = [
  { to: 0.5, speed: 0.35, acceleration: 4 },
  { dwell: 0.3 },
  { to: 0, speed: 0.35, acceleration: 4 },
];

const pressFit: Step[] = [
  { to: -0.22, speed: 0.2, acceleration: 2 },
  { to: -0.26, speed: 0.04, acceleration: 1, cut: { force: 11_700, ripple: 0.03 } },
  { dwell: 0.3 },
  { to: 0, speed: 0.2, acceleration: 2 },
];

const turning: Step[] = [
  { to: 0.45, speed: 0.3, acceleration: 2.5 },
  { to: 0.65, speed: 0.025, acceleration: 1, cut: { force: 3200 } },
  { to: 0.45, speed: 0.3, acceleration: 2.5 },
  { to: 0.65, speed: 0.04, acceleration: 1, cut: { force: 1200 } },
  { to: 0, speed: 0.3, acceleration: 2.5 },
];

export const DUTIES: (ScrewDuty | ShaftDuty)[] = [
  {
    id: "mill1-x",
    program: mixedDuty({ stroke: 0.8, rapidSpeed: 0.38, acceleration: 3, feedSpeed: 0.05, cuttingForce: 5200 }),
    history: { ...ROUND_THE_CLOCK, lubricatedDaysAgo: 24, sampleSeconds: 60 },
  },
  {
    id: "mill1-y",
    program: mixedDuty({ stroke: 0.5, rapidSpeed: 0.35, acceleration: 2.5, feedSpeed: 0.04, cuttingForce: 3000 }),
    history: { ...ROUND_THE_CLOCK, lubricatedDaysAgo: 24, sampleSeconds: 60 },
  },
  {
    id: "mill1-z",
    program: mixedDuty({
      stroke: 0.5,
      rapidSpeed: 0.28,
      acceleration: 2,
      feedSpeed: 0.02,
      cuttingForce: 2500,
      dwell: 5,
    }),
    history: { ...ROUND_THE_CLOCK, lubricatedDaysAgo: 35, sampleSeconds: 60 },
  },
  {
    id: "lathe2-x",
    program: mixedDuty({
      stroke: 0.22,
      rapidSpeed: 0.18,
      acceleration: 2,
      feedSpeed: 0.015,
      cuttingForce: 1400,
      dwell: 4,
    }),
    history: { ...ONE_SHIFT, lubricatedDaysAgo: 21, sampleSeconds: 60 },
  },
  {
    id: "lathe2-z",
    program: repeatingCycle(turning, 30),
    history: { ...ONE_SHIFT, days: 119, lubricatedDaysAgo: 112, sampleSeconds: 30 },
  },
  {
    id: "press3-ram",
    program: repeatingCycle(pressFit, 6),
    history: { days: 182, hoursPerDay: 16, weekends: true, lubricatedDaysAgo: 28, sampleSeconds: 60 },
  },
  {
    id: "loader4-x",
    program: repeatingCycle(traverse(0.33), LOADER_PERIOD),
    faultyProgram: rushingTraverse,
    history: { ...TWO_SHIFTS, lubricatedDaysAgo: 35, sampleSeconds: 10 },
  },
  {
    id: "loader4-z",
    program: repeatingCycle(lift, LOADER_PERIOD),
    history: { ...TWO_SHIFTS, lubricatedDaysAgo: 63, sampleSeconds: 10 },
  },
  {
    id: "loader4-arm",
    shaftProgram: pickAndPlace({
      stroke: { length: 0.3, speed: 0.5, acceleration: 3 },
      gripper: { empty: 14, laden: 24 },
      period: LOADER_PERIOD,
    }),
    history: { ...TWO_SHIFTS, lubricatedDaysAgo: 21, sampleSeconds: 30 },
  },
  {
    id: "scara5-z",
    shaftProgram: pickAndPlace({
      stroke: { length: 0.22, speed: 0.6, acceleration: 6 },
      turn: { speed: 15, acceleration: 80 },
      swing: { speed: 4.5, acceleration: 25 },
      gripper: { empty: 3, laden: 6 },
      period: 5,
    }),
    history: { ...TWO_SHIFTS, days: NEW_DAYS, lubricatedDaysAgo: 7, sampleSeconds: 15 },
  },
  {
    id: "transfer6-x",
    program: repeatingCycle(shuttle, 4),
    faults: { dryRunning: { rise: 0.4, from: 0.18, to: 0.42 } },
    history: { ...ONE_SHIFT, days: NEW_DAYS, lubricatedDaysAgo: 28, sampleSeconds: 4 },
  },
];
