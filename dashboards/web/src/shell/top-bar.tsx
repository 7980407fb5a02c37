import type { Alarm } from "@raceway/api";
import type { ReactNode } from "react";
import { AccountMenu } from "../accounts/session.tsx";
import { Icon } from "../widgets/icon.tsx";
import { ALARMS_LINK, FLEET_LINK, PLANNER_LINK, type Route, SOURCES_LINK } from "./route.ts";
import { chooseTheme, useTheme } from "./theme.ts";

interface Props {
  route: Route;
  /** Worst first. */
  unacknowledged: Alarm[];
  connected: boolean;
}

export function TopBar({ route, unacknowledged, connected }: Props): ReactNode {
  const otherTheme = useTheme() === "dark" ? "light" : "dark";
  const [worst] = unacknowledged;
  return (
    <header className="top-bar">
      <span className="brand">
        <img src="icon.svg" alt="" width="26" height="26" />
        <span>Raceway</span>
      </span>
      <nav aria-label="Pages">
        <a href={FLEET_LINK} aria-current={route.page === "fleet" ? "page" : undefined}>
          Fleet
        </a>
        <a href={PLANNER_LINK} aria-current={route.page === "planner" ? "page" : undefined}>
          Planner
        </a>
        <a href={ALARMS_LINK} aria-current={route.page === "alarms" ? "page" : undefined}>
          Alarms
          {worst && (
            <span className="count" data-tone={worst.severity}>
              {unacknowledged.length}
              <span className="visually-hidden"> not acknowledged</span>
            </span>
          )}
        </a>
        <a href={SOURCES_LINK} aria-current={route.page === "sources" ? "page" : undefined}>
          Sources
        </a>
      </nav>
      <span className="link-state">
        <Icon name={connected ? "live" : "silent"} />
        <span>{connected ? "Connected" : "Offline"}</span>
      </span>
      <button
        type="button"
        className="icon-button"
        aria-label={`Use the ${otherTheme} theme`}
        title={`Use the ${otherTheme} theme`}
        onClick={() => chooseTheme(otherTheme)}
      >
        <Icon name="theme" />
      </button>
      <AccountMenu />
    </header>
  );
}
