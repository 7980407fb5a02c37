import type { NotificationChannel, NotificationDelivery } from "@raceway/api";
import { type ReactNode, useState } from "react";
import { useMay } from "../accounts/session.tsx";
import { send } from "../monitor/requests.ts";
import { Tag } from "../widgets/badges.tsx";
import { Icon } from "../widgets/icon.tsx";
import { ago, dateAndTime, timeOfDay } from "../wording/calendar.ts";
import { counted } from "../wording/figures.ts";

const STATES = {
  working: { title: "Working", tone: "normal" },
  untried: { title: "Not tried yet", tone: "silent" },
  failing: { title: "Failing", tone: "warning" },
} as const;
const FORMATS = { generic: "Webhook", teams: "Teams", slack: "Slack" };

function progressOf({ lastSuccessAt, waiting, nextTryAt, dropped }: NotificationChannel, now: number): string {
  const nextTry = nextTryAt ? `, next try at ${timeOfDay(Date.parse(nextTryAt))}` : "";
  return [
    lastSuccessAt ? `Last delivered ${ago(lastSuccessAt, now)}.` : "Nothing delivered yet.",
    waiting > 0 && `${counted(waiting, "notification")} waiting${nextTry}.`,
    dropped > 0 && `${counted(dropped, "notification")} given up so far.`,
  ]
    .filter(Boolean)
    .join(" ");
}

function TestButton({ id }: { id: string }): ReactNode {
  const [test, setTest] = useState({ busy: false, result: "" });
  async function sendTest(): Promise<void> {
    if (test.busy) return;
    setTest({ busy: true, result: "Sending…" });
    const result = await send<NotificationDelivery>("POST", `notifications/${encodeURIComponent(id)}/test`).then(
      ({ error }) => (error ? "The test failed." : "Sent. Check that it arrived."),
      (failure: Error) => failure.message,
    );
    setTest({ busy: false, result });
  }
  return (
    <div className="channel-test">
      <button type="button" aria-label={`Send a test to ${id}`} aria-disabled={test.busy} onClick={sendTest}>
        Send a test
      </button>
      <span className="quiet" role="status">
        {test.result}
      </span>
    </div>
  );
}

function Deliveries({ recent }: { recent: NotificationDelivery[] }): ReactNode {
  return (
    <details className="deliveries">
      <summary>Recent messages</summary>
      <ol>
        {recent.map(({ at, title, error }) => (
          <li key={`${at} ${title} ${error}`}>
            <time dateTime={at}>{dateAndTime(at)}</time>
            <span>{title}</span>
            <span data-failed={error !== null || undefined}>{error ? `Failed. ${error}` : "Delivered"}</span>
          </li>
        ))}
      </ol>
    </details>
  );
}

export function ChannelRow({ channel, now }: { channel: NotificationChannel; now: number }): ReactNode {
  const { id, format, sends, state, lastError, recent } = channel;
  const { title, tone } = STATES[state];
  const mayTest = useMay("admin");
  return (
    <li className="channel" data-state={state}>
      <div className="channel-text">
        <div className="channel-head">
          <h3>{id}</h3>
          <Tag>{format ? FORMATS[format] : "E-mail"}</Tag>
          <span className="badge" data-tone={tone} data-filled={state === "failing" || undefined}>
            <Icon name={tone} />
            {title}
          </span>
        </div>
        {state === "failing" && (
          <p className="channel-fault" role="alert">
            {lastError?.message}
          </p>
        )}
        <p>{progressOf(channel, now)}</p>
        <p className="quiet">{sends}</p>
        {recent.length > 0 && <Deliveries recent={recent} />}
      </div>
      {mayTest && <TestButton id={id} />}
    </li>
  );
}
