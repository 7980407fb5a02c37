import { systemClock } from "../clock.ts";
import { Plc } from "./plc.ts";

export const START_MS = Date.UTC(2026, 0, 5);

/** A PLC on this link that sends when it is told to. Each scan is two samples, 50 ms apart, of each tag. */
export function steppedPlc(link, { startUs = START_MS * 1000 } = {}) {
  const plc = new Plc(link, { clock: systemClock, fast: true });
  const waiting = [];
  let wake = () => undefined;
  let made = 0;
  async function* scans() {
    for (;;) {
      while (waiting.length === 0) await new Promise((resolve) => (wake = resolve));
      const { values, sent } = waiting.shift();
      const sinceMs = 100 * made++;
      yield { dueMs: sinceMs, payload: () => ({ timeUs: startUs + sinceMs * 1000, periodUs: 50_000, values }) };
      sent();
    }
  }
  const running = plc.run([scans()]);
  return {
    /** Lasts for so many of the next scans. */
    inject: (kind, count = 1) => plc.inject({ kind, seconds: count / 10 - 0.001 }, made ? 0.1 - 1e-9 : 0),
    plc,
    async scan(...all) {
      for (const values of all) {
        const sent = new Promise((resolve) => waiting.push({ values, sent: resolve }));
        wake();
        await Promise.race([sent, running]);
      }
    },
  };
}
