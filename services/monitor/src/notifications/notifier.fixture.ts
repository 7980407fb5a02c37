import { once } from "node:events";
import { createServer, type IncomingHttpHeaders, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import type { Alarm } from "@raceway/api";
import { parseConfig } from "@raceway/config";
import pino from "pino";
import { BehaviorSubject, NEVER } from "rxjs";
import { onTestFinished } from "vitest";
import { openFleet, scratchFolder, second, T0 } from "../fleet/fleet.fixture.ts";
import { viewOf } from "../fleet/fleet-view.ts";
import { Notifier } from "./notifier.ts";

export const MARKUP = "<!channel> <b>*a*</b> [x](http://example.com) & {{DATE(2026-01-01T00:00:00Z)}} =?utf-8?q?z?=";

/** At 0.5 m/s its nut turns at 3,000 rpm, against a limit of 70,000 / 35 = 2,000. */
export function axis(id: string, more = "") {
  const screw = "screw: { dynamicRating: 10 kN, lead: 10 mm, nominalDiameter: 35 mm, dnLimit: 70000 }";
  return [`id: ${id}`, more, screw].filter(Boolean).join(", ");
}

export function alarmWith(change: Partial<Alarm> = {}) {
  return {
    id: "x-1",
    axis: "x",
    source: null,
    component: "screw",
    kind: "nut-speed",
    severity: "alarm",
    state: "unacknowledged",
    active: true,
    acknowledged: false,
    message: "Too fast.",
    advice: "Slow down.",
    raisedAt: "2026-01-05T09:00:00.000Z",
    clearedAt: null,
    ...change,
  } as Alarm;
}

/** A webhook's other end. Replace `answer` to make it misbehave. */
export async function openReceiver() {
  const requests: { path?: string; headers: IncomingHttpHeaders; text: string; body: ReturnType<JSON["parse"]> }[] = [];
  const server = createServer(async (request, response) => {
    const text = Buffer.concat(await request.toArray()).toString();
    requests.push({ path: request.url, headers: request.headers, text, body: JSON.parse(text) });
    receiver.answer(response, text);
  });
  const close = () => void server.close().closeAllConnections();
  onTestFinished(close);
  await once(server.listen(0, "127.0.0.1"), "listening");
  const receiver = {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    requests,
    close,
    answer: (response: ServerResponse, _text: string): unknown => response.end("ok"),
    answerWith(status: number, headers = {}, body = "") {
      receiver.answer = (response) => response.writeHead(status, headers).end(body);
    },
  };
  return receiver;
}

/** A notifier on a real fleet and data folder, under a clock that the test moves. */
export function openNotifier(channels: string, { axes = [axis("x")], folder = scratchFolder(), nowUs = T0 } = {}) {
  const opened = openFleet(axes, folder, { nowUs });
  const { fleet, clock } = opened;
  const plantWith = (text: string, more = "", list = axes) =>
    parseConfig(`version: 1\naxes: [{ ${list.join(" }, { ")} }]\nnotifications: { channels: { ${text} } }\n${more}`);
  const plant$ = new BehaviorSubject(plantWith(channels));
  const logged: string[] = [];
  const log = pino({}, { write: (line) => void logged.push(line) });
  const notifier = new Notifier({ view: viewOf(fleet), store: fleet.store, storeId: fleet.store.id, plant$, log });
  notifier.start("http://127.0.0.1:8080", NEVER);
  onTestFinished(() => notifier.stop());
  return {
    ...opened,
    notifier,
    logged,
    status: (index = 0) => notifier.statuses()[index]!,
    configure(text: string, more?: string, list?: string[]) {
      const plant = plantWith(text, more, list);
      if (list) fleet.reconfigure(plant.axes);
      plant$.next(plant);
    },
    /** A second at this speed, in m/s, from the clock's present. */
    run: (speed: number, id?: string) => opened.send(second(Math.round((clock.nowUs - T0) / 1e6), speed), id),
    /** Alarms in numbers or states that would take long to bring about. */
    announce: (change?: Partial<Alarm>) => fleet.alarm$.next(alarmWith(change)),
    async pass(seconds: number) {
      for (let count = 0; count < seconds; count++) {
        clock.nowUs += 1e6;
        await notifier.tick();
      }
    },
  };
}
