import { requirePositive } from "../positive.ts";

export interface Heating {
  /** In °C. The screw starts at `initial`. */
  ambient: number;
  initial: number;
  /** The final rise above ambient for each watt of friction, in K/W. */
  risePerWatt: number;
  timeConstant: number;
  /** Grease thins as it warms: drag falls by this share for each kelvin. */
  dragFallPerKelvin: number;
  /** Holds the temperature at `initial`, and so the drag at its stated values. */
  steady: boolean;
}

const WORKSHOP: Omit<Heating, "initial"> = {
  ambient: 22,
  risePerWatt: 0.3,
  timeConstant: 1200,
  dragFallPerKelvin: 0.01,
  steady: false,
};

/** The screw as one lump that friction warms and the air cools. */
export class ThermalMass {
  temperature: number;
  dragShare = 1;
  readonly #heating: Heating;

  constructor(heating: Partial<Heating> = {}) {
    this.#heating = { ...WORKSHOP, initial: heating.ambient ?? WORKSHOP.ambient, ...heating };
    requirePositive("Heating", { timeConstant: this.#heating.timeConstant });
    this.temperature = this.#heating.initial;
  }

  warm(power: number, duration: number): void {
    const { ambient, initial, risePerWatt, timeConstant, dragFallPerKelvin, steady } = this.#heating;
    if (steady) return;
    const settled = ambient + risePerWatt * power;
    this.temperature = settled + (this.temperature - settled) * Math.exp(-duration / timeConstant);
    this.dragShare = Math.exp(-dragFallPerKelvin * (this.temperature - initial));
  }
}
