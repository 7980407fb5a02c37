import type { Source } from "@raceway/telemetry";
import { of } from "rxjs";
import { expect, it } from "vitest";
import { openFleet, second, T0 } from "../fleet/fleet.fixture.ts";

it("gives a source's warning in place of the twin's of the same code", () => {
  const { fleet, send, report } = openFleet();
  const slow = () => report().warnings.flatMap(({ code, message }) => (code === "slow-sampling" ? message : []));
  const frame = second(0);
  send({ ...frame, periodUs: 1e5, timeUs: frame.timeUs.map((_, index) => T0 + index * 1e5) });
  expect(slow()).toEqual([expect.stringContaining("One sample every")]);

  const remarksFor = () => [{ axis: "x", code: "slow-sampling", message: "The server grants 100 ms." }];
  const source = { name: "plc", status$: of({ state: "up", detail: "" }), remarksFor } as unknown as Source;
  fleet.links.add(fleet.axis("x").twin.axis.source, "opcua", source);
  expect(slow()).toEqual(["The server grants 100 ms."]);
  fleet.links.remove(fleet.axis("x").twin.axis.source);
  expect(slow()).toEqual([expect.stringContaining("One sample every")]);
});
