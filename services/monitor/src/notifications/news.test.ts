import { alarmKind } from "@raceway/api";
import { parseConfig } from "@raceway/config";
import { expect, it } from "vitest";
import { newsOf, nothingSaidOf } from "./news.ts";
import { alarmWith, axis } from "./notifier.fixture.ts";

const STEPS = {
  warning: { severity: "warning" },
  alarm: {},
  worse: { message: "Faster still." },
  normal: { state: "returned", active: false },
  seen: { state: "acknowledged", acknowledged: true },
  eased: { state: "acknowledged", acknowledged: true, severity: "warning" },
  shelved: { state: "shelved" },
  off: { state: "out-of-service" },
  ended: { state: "ended", active: false, acknowledged: true, clearedAt: "2026-01-05T09:01:00.000Z" },
  withdrawn: { state: "ended", active: false },
} as const;

// A number is that many seconds in the state before it.
it.each([
  ["warning alarm worse seen ended", "raised escalated returned"],
  ["alarm normal 299 alarm normal 299 alarm", "raised"],
  ["alarm normal 300 ended", "raised returned"],
  ["alarm normal 300 alarm normal 599 alarm normal 600", "raised returned recurred returned"],
  ["alarm warning alarm", "raised"],
  ["alarm eased alarm", "raised escalated"],
  ["alarm shelved 9999 alarm", "raised resumed"],
  ["alarm shelved normal 5 alarm normal alarm", "raised resumed"],
  ["warning off alarm", "raised resumed"],
  ["off normal 9999", ""],
  ["alarm shelved ended", "raised"],
  ["alarm withdrawn", "raised"],
  ["normal", "raised"],
  ["ended", ""],
])("of %s, tells: %s", (story, expected) => {
  let alarm = alarmWith();
  let record = nothingSaidOf(alarm);
  let nowUs = 0;
  const told = story.split(" ").flatMap((step) => {
    if (step in STEPS) alarm = alarmWith(STEPS[step as keyof typeof STEPS]);
    else nowUs += Number(step) * 1e6;
    const news = newsOf(alarm, record, nowUs);
    record = news.record;
    return news.type ?? [];
  });
  expect(told.join(" ")).toBe(expected);
});

it("lets a channel choose every kind of alarm", () => {
  const channel = `{ type: webhook, url: "https://example.com", kinds: [${alarmKind.options}] }`;
  const plant = parseConfig(`version: 1\naxes: [{ ${axis("x")} }]\nnotifications: { channels: { a: ${channel} } }`);
  expect(plant.notifications?.channels.a?.kinds).toEqual(alarmKind.options);
});
