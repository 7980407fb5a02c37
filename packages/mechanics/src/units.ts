/** Standard gravity, which also defines the kilogram-force. */
export const GRAVITY = 9.80665;

export function toRpm(radPerS: number): number {
  return (radPerS * 30) / Math.PI;
}

export function fromRpm(rpm: number): number {
  return (rpm * Math.PI) / 30;
}

/** The value in SI (temperatures in °C) is the number × factor + offset. */
export interface Conversion {
  factor: number;
  offset: number;
}

type Factors = Record<string, number>;

const INCH = 0.0254;
const FOOT = 12 * INCH;
const POUND = 0.45359237;
const POUND_FORCE = POUND * GRAVITY;
const TURN = 2 * Math.PI;
const DAY = 86_400;
const YEAR = 365.25 * DAY;

function spelt(spellings: string, factor: number): Factors {
  return Object.fromEntries(spellings.split(" ").map((spelling) => [spelling, factor]));
}

function compound(left: Factors, right: Factors, operator: "" | "/"): Factors {
  return Object.fromEntries(
    Object.entries(left).flatMap(([a, x]) =>
      Object.entries(right).map(([b, y]) => [a + operator + b, operator === "/" ? x / y : x * y]),
    ),
  );
}

const length: Factors = {
  nm: 1e-9,
  um: 1e-6,
  mm: 1e-3,
  cm: 1e-2,
  m: 1,
  km: 1e3,
  ft: FOOT,
  ...spelt('in inch inches "', INCH),
};
const force: Factors = {
  N: 1,
  daN: 10,
  kN: 1e3,
  ...spelt("kgf kp", GRAVITY),
  ...spelt("lbf lb lbs", POUND_FORCE),
};
const torque: Factors = {
  ...compound({ ...force, mN: 1e-3, kg: GRAVITY }, { mm: 1e-3, cm: 1e-2, m: 1 }, ""),
  ...spelt("lbfin lbin inlbf inlb", POUND_FORCE * INCH),
  ...spelt("lbfft lbft ftlbf ftlb", POUND_FORCE * FOOT),
  ...spelt("ozfin ozin", (POUND_FORCE / 16) * INCH),
  // Lower-cased column headers are common, and a torque is never in nanometres.
  nm: 1,
};
const secondsAndMinutes: Factors = { s: 1, sec: 1, min: 60 };
const angle: Factors = {
  rad: 1,
  ...spelt("° deg degree degrees", TURN / 360),
  ...spelt("rev revs turn turns", TURN),
};

const FACTORS = {
  length,
  force,
  torque,
  angle,
  mass: { mg: 1e-6, g: 1e-3, kg: 1, t: 1e3, oz: POUND / 16, ...spelt("lb lbs", POUND) },
  volume: { mm3: 1e-9, ...spelt("cm3 cc ccm ml", 1e-6), l: 1e-3 },
  time: {
    ns: 1e-9,
    ...spelt("us usec", 1e-6),
    ...spelt("ms msec millisecond milliseconds", 1e-3),
    ...spelt("s sec secs second seconds", 1),
    ...spelt("min mins minute minutes", 60),
    ...spelt("h hr hrs hour hours", 3600),
    ...spelt("d day days", DAY),
    ...spelt("week weeks", 7 * DAY),
    ...spelt("month months", YEAR / 12),
    ...spelt("y yr year years", YEAR),
  },
  speed: { ...compound(length, secondsAndMinutes, "/"), ips: INCH, ipm: INCH / 60 },
  angularSpeed: {
    ...compound(angle, secondsAndMinutes, "/"),
    ...spelt("rpm r/min 1/min U/min min1", TURN / 60),
    ...spelt("rps r/s", TURN),
  },
  acceleration: { ...compound(length, { s2: 1, sec2: 1, "s/s": 1 }, "/"), g: GRAVITY },
  perLength: { ...spelt("/mm 1/mm mm1 permm", 1e3), ...spelt("/m 1/m m1 perm", 1) },
  current: { mA: 1e-3, ...spelt("A Arms amp amps", 1) },
  inertia: {
    ...compound({ g: 1e-3, kg: 1 }, { mm2: 1e-6, cm2: 1e-4, m2: 1 }, ""),
    ...compound({ lb: POUND, oz: POUND / 16 }, { in2: INCH ** 2, ft2: FOOT ** 2 }, ""),
    ...compound(torque, { s2: 1, sec2: 1 }, ""),
  },
  torqueConstant: compound(torque, { A: 1, Arms: 1 }, "/"),
  viscousFriction: {
    ...compound(torque, { s: 1, "s/rad": 1 }, ""),
    ...compound(torque, { "(rad/s)": 1, "rad/s": 1, rpm: TURN / 60, krpm: (1000 * TURN) / 60 }, "/"),
  },
  stiffness: compound(force, { um: 1e-6, mm: 1e-3, m: 1, in: INCH }, "/"),
  power: { W: 1, kW: 1e3, hp: 550 * POUND_FORCE * FOOT },
  share: spelt("% percent", 0.01),
} satisfies Record<string, Factors>;

export type Dimension = keyof typeof FACTORS | "temperature";

const CELSIUS: Conversion = { factor: 1, offset: 0 };
const FAHRENHEIT: Conversion = { factor: 5 / 9, offset: -160 / 9 };

const UNITS = new Map<string, Map<string, Conversion>>([
  ...Object.entries(FACTORS).map(([dimension, factors]): [string, Map<string, Conversion>] => [
    dimension,
    new Map(Object.entries(factors).map(([spelling, factor]) => [spelling, { factor, offset: 0 }])),
  ]),
  [
    "temperature",
    new Map([
      ...["°C", "C", "degC", "celsius"].map((spelling): [string, Conversion] => [spelling, CELSIUS]),
      ...["°F", "F", "degF", "fahrenheit"].map((spelling): [string, Conversion] => [spelling, FAHRENHEIT]),
      ["K", { factor: 1, offset: -273.15 }],
    ]),
  ],
]);

/** `kg·cm²`, `kg cm^2` and `kg-cm2` all become `kgcm2`. */
function plainSpelling(unit: string): string {
  return unit
    .replace(/[º˚]/g, "°")
    .normalize("NFKC")
    .replace(/μ/g, "u")
    .replace(/[\s·⋅•∙*×.^_−-]/g, "");
}

/** How to turn a unit of this dimension into SI; undefined when it is no such unit. */
export function findUnit(dimension: Dimension, unit: string): Conversion | undefined {
  const spelling = plainSpelling(unit);
  const units = UNITS.get(dimension);
  const exact = units?.get(spelling);
  if (exact || !units) return exact;
  // Letter case is forgiven, unless it makes another unit: `Nm` is no length, and `MNm` is not `mNm`.
  if (/^M[NA]/.test(spelling) || [...UNITS.values()].some((other) => other.has(spelling))) return undefined;
  const lower = spelling.toLowerCase();
  if (dimension === "length" && lower === "nm") return undefined;
  return [...units].find(([known]) => known.toLowerCase() === lower)?.[1];
}

/** The dimensions that a unit can measure: `lb` is a force and a mass. None when it is no unit. */
export function dimensionsOf(unit: string): Dimension[] {
  return ([...UNITS.keys()] as Dimension[]).filter((dimension) => findUnit(dimension, unit));
}
