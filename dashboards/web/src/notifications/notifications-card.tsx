import type { NotificationChannel } from "@raceway/api";
import type { ReactNode } from "react";
import { useResource } from "../monitor/requests.ts";
import { usePolled } from "../monitor/use-polled.ts";
import { ALARMS_LINK } from "../shell/route.ts";
import { Card } from "../widgets/card.tsx";
import { Banner, LoadState } from "../widgets/notices.tsx";
import { ChannelRow } from "./channel-row.tsx";
import "./notifications.css";

const BANNER_REFRESH_MS = 15_000;
const EXAMPLE = `notifications:
  channels:
    shift:
      type: webhook
      format: teams
      url: \${TEAMS_URL}`;

function isFailing({ state }: NotificationChannel): boolean {
  return state === "failing";
}

export function NotificationsCard({ now }: { now: number }): ReactNode {
  const channels = usePolled<NotificationChannel[]>("notifications");
  const failingFirst = channels.data?.toSorted((a, b) => Number(isFailing(b)) - Number(isFailing(a)));
  return (
    <Card title="Notifications">
      <LoadState resource={channels} />
      {failingFirst?.length === 0 && (
        <>
          <p className="quiet">
            No alarm is sent to anyone yet. Add a channel to the configuration file: Teams, Slack, another webhook, or
            e-mail. It then appears here, where you can send a test.
          </p>
          <pre className="channel-example">{EXAMPLE}</pre>
        </>
      )}
      {failingFirst && failingFirst.length > 0 && (
        <ul className="channels">
          {failingFirst.map((channel) => (
            <ChannelRow key={channel.id} channel={channel} now={now} />
          ))}
        </ul>
      )}
    </Card>
  );
}

/** For the top of a page: says that alarms are not reaching people, and nothing otherwise. */
export function NotificationsBanner({ now }: { now: number }): ReactNode {
  const channels = useResource<NotificationChannel[]>("notifications", Math.floor(now / BANNER_REFRESH_MS));
  const failing = channels.data?.filter(isFailing) ?? [];
  if (failing.length === 0) return null;
  return (
    <Banner title={`Notifications to ${failing.map(({ id }) => id).join(", ")} are failing.`}>
      People may not hear of alarms. The cause is under Notifications, on the <a href={ALARMS_LINK}>Alarms page</a>.
    </Banner>
  );
}
