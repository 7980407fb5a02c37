// Writes a backup of a data folder in the present format, for the tests of every later one:
//   node scripts/run-ts.js services/monitor/src/stored-formats/write.fixture.ts services/monitor/src/stored-formats/N.json.gz
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { gzipSync } from "node:zlib";
import { Store, takeBackup } from "@raceway/store";
import { ImportDraft, rollUpStep } from "@raceway/twin";
import pino from "pino";
import { AlarmHandling } from "../alarms/handling.ts";
import { Fleet } from "../fleet/fleet.ts";
import { recordService } from "../service/service-log.ts";
import { idleNotifier, PLANT, writeBesideLedger } from "./beside-ledger.fixture.ts";
import { deliveriesOf, recordingOf, START_US } from "./plant.fixture.ts";

const scratch = mkdtempSync(join(tmpdir(), "raceway-format-"));
const [folder, backup] = [join(scratch, "data"), join(scratch, "backup")];
let nowUs = START_US;
const fleet = new Fleet(Store.open(folder), PLANT.axes, () => nowUs, pino({ enabled: false }));
idleNotifier(fleet);
const saw = fleet.axis("saw");
for (const days of [90, 4, 3, 2]) {
  const draft = new ImportDraft(saw.twin, nowUs);
  draft.add(recordingOf(days));
  const summary = draft.finish({ names: ["visit.csv"], rejectedRows: 0, warnings: [] });
  fleet.change(saw, () => saw.twin.imports.enter(draft, summary, { atUs: nowUs, by: "fitter" }));
}
while (rollUpStep(saw.twin.ledger, nowUs, { hour: 1, day: 1 })) fleet.keep(saw);

for (let second = 0; second < 30; second++) {
  nowUs = START_US + (second + 1) * 1e6;
  for (const delivery of deliveriesOf(second)) fleet.receive(delivery);
  if (second === 9)
    recordService(fleet, fleet.axis("mill"), { action: "replaced", component: "support", note: "Noisy" });
  if (second === 19) recordService(fleet, fleet.axis("mill"), { action: "lubricated", component: "screw", grams: 3 });
  // The last whole commit. The five seconds after it are in the journal, and the arm has three of them in the ledger too.
  if (second === 24) new AlarmHandling(fleet, { name: null, role: "admin" }).acknowledge("mill-1", {});
  if (second === 27) fleet.store.commitPart([fleet.axis("arm")]);
}
await writeBesideLedger(folder);
await takeBackup(folder, backup, { nowMs: nowUs / 1000 });
fleet.store.close();

const files = readdirSync(backup, { recursive: true, withFileTypes: true })
  .filter((entry) => entry.isFile())
  .map((entry) => join(entry.parentPath, entry.name))
  .map((path) => [relative(backup, path).replaceAll("\\", "/"), readFileSync(path, "base64")]);
writeFileSync(process.argv[2]!, gzipSync(JSON.stringify(Object.fromEntries(files))), { flag: "wx" });
rmSync(scratch, { recursive: true });
