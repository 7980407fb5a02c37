// Prints the table under "Accuracy" in docs/life-model.md.
import { parseConfig } from "@raceway/config";
import { mixedDutyAxis } from "@raceway/simulators";
import { analyzeFrames } from "@raceway/twin";

const SECONDS = 120;
const SEEDS = [1, 2, 3, 4, 5];
const TRUE_DRIVE = "inertia: 25 kg cm2, frictionTorque: 0.6 N m, viscousFriction: 0.001 N m s/rad";
const CASES = [
  { name: "1 ms, 1 µm encoder" },
  { name: "1 ms, 10 µm encoder", encoderStep: 1e-5 },
  { name: "10 ms", samplePeriod: 0.01 },
  { name: "100 ms", samplePeriod: 0.1 },
  { name: "1 ms, inertia given 10 % too low", drive: TRUE_DRIVE.replace("25 kg", "22.5 kg") },
  { name: "1 ms, friction given 20 % too low", drive: TRUE_DRIVE.replace("0.6 N", "0.48 N") },
  { name: "1 ms, no inertia or friction given", drive: "" },
];

for (const { name, drive = TRUE_DRIVE, samplePeriod = 0.001, encoderStep } of CASES) {
  const config = `version: 1\naxes: [{ id: x, screw: { model: R32-10K5-DEB-x }, drive: { ${drive} } }]`;
  const errors = [];
  for (const seed of SEEDS) {
    const axis = mixedDutyAxis({ seed, samplePeriod, encoderStep, screw: { preload: 0 } });
    const { position, torque } = axis.next(SECONDS / samplePeriod);
    const timeUs = Float64Array.from(position, (_, index) => Math.round(index * samplePeriod * 1e6));
    const columns = { position: Float64Array.from(position, (mm) => mm / 1000), torque: Float64Array.from(torque) };
    const report = await analyzeFrames(parseConfig(config).axes[0], [{ timeUs, columns }]);
    errors.push(100 * (report.components.screw.consumedLife / axis.truth.consumedLife - 1));
  }
  console.log(`| ${name} | ${Math.min(...errors).toFixed(1)} to ${Math.max(...errors).toFixed(1)} % |`);
}
