import { type ReactNode, useEffect, useRef } from "react";
import { AccountPage } from "../accounts/account-page.tsx";
import { SessionGate } from "../accounts/session.tsx";
import { AlarmsPage } from "../alarms/alarms-page.tsx";
import { AxisPage } from "../axis/axis-page.tsx";
import { AxisFormPage } from "../configuration/axis-form-page.tsx";
import { ConfigurationBanner } from "../configuration/configuration-banner.tsx";
import { FleetPage } from "../fleet/fleet-page.tsx";
import type { Plant } from "../monitor/plant.ts";
import { useMonitor } from "../monitor/use-monitor.ts";
import { PlannerPage } from "../planner/planner-page.tsx";
import { SourcesPage } from "../sources/sources-page.tsx";
import { Banner, EmptyPage } from "../widgets/notices.tsx";
import { ALARM_TITLES, needsAcknowledging, worstFirst } from "../wording/alarms.ts";
import { dateAndTime } from "../wording/calendar.ts";
import { axisTitle } from "../wording/components.ts";
import { FLEET_LINK, parseRoute, type Route, useHash } from "./route.ts";
import { TopBar } from "./top-bar.tsx";

const PAGE_TITLES = {
  fleet: "Fleet",
  planner: "Planner",
  alarms: "Alarms",
  sources: "Sources",
  account: "Account",
  configure: "Configure an axis",
};

function Page({ route, plant, now }: { route: Route; plant: Plant; now: number }): ReactNode {
  if (route.page === "fleet") return <FleetPage axes={plant.axes} now={now} />;
  if (route.page === "alarms") return <AlarmsPage alarms={plant.alarms} axes={plant.axes} now={now} />;
  if (route.page === "sources") return <SourcesPage axes={plant.axes} only={route.id} now={now} />;
  if (route.page === "planner") return <PlannerPage now={now} />;
  if (route.page === "configure") return <AxisFormPage key={route.id} id={route.id} now={now} />;
  if (route.page !== "axis") return <AccountPage />;
  const axis = plant.axes.find(({ axis }) => axis === route.id);
  if (axis) return <AxisPage key={axis.axis} axis={axis} now={now} />;
  return (
    <EmptyPage title={`There is no axis “${route.id}”`}>
      It may have been renamed or taken out of the configuration. <a href={FLEET_LINK}>See the fleet</a>.
    </EmptyPage>
  );
}

export function App(): ReactNode {
  return (
    <SessionGate>
      <Dashboard />
    </SessionGate>
  );
}

function Dashboard(): ReactNode {
  const { plant, now, lostAt } = useMonitor();
  const hash = useHash();
  const route = parseRoute(hash);
  const main = useRef<HTMLElement>(null);
  const shownHash = useRef(hash);

  const nameOf = (id: string): string => {
    const axis = plant?.axes.find(({ axis }) => axis === id);
    return axis ? axisTitle(axis) : id;
  };
  const unacknowledged = worstFirst(plant?.alarms ?? [], now).filter((alarm) => needsAcknowledging(alarm, now));
  const pageTitle = route.page === "axis" ? nameOf(route.id) : PAGE_TITLES[route.page];
  const count = unacknowledged.length > 0 ? `(${unacknowledged.length}) ` : "";

  useEffect(() => {
    document.title = `${count}${pageTitle} – Raceway`;
  }, [count, pageTitle]);

  useEffect(() => {
    if (shownHash.current === hash) return;
    shownHash.current = hash;
    main.current?.focus({ preventScroll: true });
    window.scrollTo(0, 0);
  }, [hash]);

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
        {plant && <ConfigurationBanner />}
        {plant ? (
          <Page route={route} plant={plant} now={now} />
        ) : (
          <EmptyPage title={lostAt === null ? "Connecting to the monitor…" : "The monitor does not answer"}>
            {lostAt !== null && "Check that Raceway is running and that the network is up. This page keeps trying."}
          </EmptyPage>
        )}
        {plant && (
          <div className="visually-hidden" role="log" aria-label="Alarms not acknowledged">
            {unacknowledged
              .toSorted((a, b) => a.id.localeCompare(b.id))
              .map(({ id, axis, kind, severity }) => (
                <p key={id}>{`${ALARM_TITLES[kind]} ${severity} on ${nameOf(axis ?? "")}`}</p>
              ))}
          </div>
        )}
      </main>
    </>
  );
}
