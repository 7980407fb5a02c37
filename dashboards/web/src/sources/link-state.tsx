import type { OutputReport } from "@raceway/api";
import type { ReactNode } from "react";
import { Icon } from "../widgets/icon.tsx";
import { ago, dateAndTime } from "../wording/calendar.ts";

const STATES = {
  up: { title: "Up", tone: "normal" },
  connecting: { title: "Connecting", tone: "silent" },
  down: { title: "Down", tone: "warning" },
} as const;

/** The state of a source or an output: since when, and why. */
export function LinkState({ link, now }: { link: Omit<OutputReport, "type">; now: number }): ReactNode {
  const { title, tone } = STATES[link.state];
  return (
    <div className="link-report">
      <p>
        <span className="badge" data-tone={tone} data-filled={link.state === "down" || undefined}>
          <Icon name={tone} />
          {title}
        </span>
        <span className="quiet">
          since {dateAndTime(link.since)} ({ago(link.since, now)})
        </span>
      </p>
      <p>{link.detail}</p>
    </div>
  );
}
