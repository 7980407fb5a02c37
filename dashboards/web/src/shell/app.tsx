import type { Watch } from "@raceway/api";
import { type ReactNode, useEffect, useMemo, useRef, useState } from "react";
import { AccountPage } from "../accounts/account-page.tsx";
import { SessionGate } from "../accounts/session.tsx";
import { AlarmsPage } from "../alarms/alarms-page.tsx";
import { StoreBanner } from "../alarms/store-banner.tsx";
import { AxisPage } from "../axis/axis-page.tsx";
import { AxisFormPage } from "../configuration/axis-form-page.tsx";
import { ConfigurationBanner } from "../configuration/configuration-banner.tsx";
import { DutyPage } from "../duty/duty-page.tsx";
import { FleetPage } from "../fleet/fleet-page.tsx";
import { alarmsOf, NO_PLANT, type Plant } from "../monitor/plant.ts";
import { useMonitor } from "../monitor/use-monitor.ts";
import { NotificationsBanner } from "../notifications/notifications-card.tsx";
import { PlannerPage } from "../planner/planner-page.tsx";
import { SourcesPage } from "../sources/sources-page.tsx";
import { Banner, EmptyPage } from "../widgets/notices.tsx";
import { ALARM_TITLES, sourceOrMonitor, worstFirst } from "../wording/alarms.ts";
import { dateAndTime } from "../wording/calendar.ts";
import { axisTitle } from "../wording/components.ts";
import { conditionOf, isSetAside, type Moment } from "../wording/condition.ts";
import { FLEET_LINK, parseRoute, type Route, SOURCES_LINK, useHash } from "./route.ts";
import { TopBar } from "./top-bar.tsx";

const PAGE_TITLES = {
  fleet: "Fleet",
  duty: "Duty",
  planner: "Planner",
  alarms: "Alarms",
  sources: "Sources",
  account: "Account",
  configure: "Configure an axis",
};
/** A flood is not read out one by one. */
const MOST_ANNOUNCED = 20;

interface Props {
  plant: Plant;
  moment: Moment;
}

function NoSuchAxis({ id }: { id: string }): ReactNode {
  return (
    <EmptyPage title={`There is no axis “${id}”`}>
      It may have been renamed or taken out of the configuration. <a href={FLEET_LINK}>See the fleet</a>.
    </EmptyPage>
  );
}

function WatchedAxis({ id, plant: { axes, alarms, summaries, report }, moment }: Props & { id: string }): ReactNode {
  const entry = axes.find(({ axis }) => axis === id);
  const summary = summaries.get(id);
  if (!entry) return <NoSuchAxis id={id} />;
  // Only the summary of an axis without a report has no parts.
  if (summary?.parts.length === 0) {
    return (
      <EmptyPage title={axisTitle(entry)}>
        No worker has been heard counting this axis. Its samples wait, and this page fills in once one does.{" "}
        <a href={SOURCES_LINK}>See the workers</a>.
      </EmptyPage>
    );
  }
  if (!summary || report?.axis !== id) return <EmptyPage title={axisTitle(entry)}>Loading…</EmptyPage>;
  const open = alarmsOf(entry, alarms);
  const own = open.filter((alarm) => alarm.axis !== null);
  return (
    <AxisPage
      axis={{ ...report, alarms: open }}
      condition={conditionOf(entry, summary, own, moment)}
      now={moment.now}
    />
  );
}

function Page({ route, onVisible, ...props }: Props & { route: Route; onVisible: (ids: string[]) => void }): ReactNode {
  const { axes, alarms } = props.plant;
  const { now } = props.moment;
  switch (route.page) {
    case "fleet":
      return <FleetPage {...props} onVisible={onVisible} />;
    case "axis":
      return <WatchedAxis key={route.id} id={route.id} {...props} />;
    case "duty": {
      const entry = axes.find(({ axis }) => axis === route.id);
      return entry ? <DutyPage key={route.id} axis={entry} now={now} /> : <NoSuchAxis id={route.id} />;
    }
    case "planner":
      return <PlannerPage now={now} />;
    case "alarms":
      return <AlarmsPage alarms={alarms} axes={axes} now={now} />;
    case "sources":
      return <SourcesPage axes={axes} only={route.id} now={now} />;
    case "configure":
      return <AxisFormPage key={route.id} id={route.id} now={now} />;
    case "account":
      return <AccountPage />;
  }
}

function watchOf(route: Route, visible: string[]): Watch {
  if (route.page === "axis") return { axis: route.id };
  return route.page === "fleet" ? { fleet: true, visible } : {};
}

function Dashboard(): ReactNode {
  const route = parseRoute(useHash());
  const [visible, setVisible] = useState<string[]>([]);
  const { plant, now, lostAt } = useMonitor(watchOf(route, visible));
  const main = useRef<HTMLElement>(null);
  // A page keeps its search after the question mark, and stays the same page.
  const path = JSON.stringify(route);
  const shownPath = useRef(path);

  const { axes, alarms } = plant ?? NO_PLANT;
  const titles = useMemo(() => new Map(axes.map((axis) => [axis.axis, axisTitle(axis)])), [axes]);
  const nameOf = (id: string): string => titles.get(id) ?? id;
  const waiting = alarms.filter((alarm) => !alarm.acknowledged && !isSetAside(alarm));
  const unacknowledged = worstFirst(waiting, now);
  const pageTitle = route.page === "axis" ? nameOf(route.id) : PAGE_TITLES[route.page];
  const count = unacknowledged.length > 0 ? `(${unacknowledged.length}) ` : "";

  useEffect(() => {
    document.title = `${count}${pageTitle} – Raceway`;
  }, [count, pageTitle]);

  useEffect(() => {
    if (shownPath.current === path) return;
    shownPath.current = path;
    main.current?.focus({ preventScroll: true });
    window.scrollTo(0, 0);
  }, [path]);

  return (
    <>
      <div className="masthead">
        <TopBar route={route} unacknowledged={unacknowledged} connected={plant !== null && lostAt === null} />
        {plant && lostAt !== null && (
          <Banner title="No connection to the monitor.">
            These figures are from {dateAndTime(lostAt)}, and new alarms will not appear. Trying again; check that
            Raceway is running.
          </Banner>
        )}
      </div>
      <main ref={main} tabIndex={-1} data-offline={lostAt !== null || undefined}>
        <StoreBanner alarms={alarms} />
        {plant && <ConfigurationBanner />}
        {plant && <NotificationsBanner now={now} />}
        {plant ? (
          <Page route={route} plant={plant} moment={{ now, lostAt }} onVisible={setVisible} />
        ) : (
          <EmptyPage title={lostAt === null ? "Connecting to the monitor…" : "The monitor does not answer"}>
            {lostAt !== null && "Check that Raceway is running and that the network is up. This page keeps trying."}
          </EmptyPage>
        )}
        {plant && (
          <div className="visually-hidden" role="log" aria-label="Alarms not acknowledged">
            {unacknowledged
              .slice(0, MOST_ANNOUNCED)
              .sort((a, b) => a.id.localeCompare(b.id))
              .map(({ id, axis, source, kind, severity }) => (
                <p
                  key={id}
                >{`${ALARM_TITLES[kind]} ${severity} on ${axis === null ? sourceOrMonitor(source) : nameOf(axis)}`}</p>
              ))}
          </div>
        )}
      </main>
    </>
  );
}

export function App(): ReactNode {
  return (
    <SessionGate>
      <Dashboard />
    </SessionGate>
  );
}
