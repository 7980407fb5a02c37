import type { ReactNode } from "react";
import { useUserName } from "../accounts/session.tsx";
import { ACCOUNT_LINK } from "../shell/route.ts";
import { Card } from "../widgets/card.tsx";

export function CalendarCard({ machine }: { machine: string }): ReactNode {
  const needsToken = useUserName() !== null;
  const query = new URLSearchParams(machine ? { machine } : {});
  const pathOf = (): string => `api/v1/plan.ics${query.size > 0 ? `?${query}` : ""}`;
  const download = pathOf();
  if (needsToken) query.set("token", "YOUR_TOKEN");
  return (
    <div className="subscription" data-unprinted>
      <Card title="Calendar">
        <p>
          Subscribe to this address in a calendar program that can reach the monitor. It holds 13 weeks, and a job’s
          event moves with its date.
        </p>
        <code>{new URL(pathOf(), document.baseURI).href}</code>
        {needsToken && (
          <p>
            A calendar cannot sign in. Make an API token on <a href={ACCOUNT_LINK}>your account page</a>, and put it in
            place of YOUR_TOKEN.
          </p>
        )}
        <div className="card-actions">
          <a className="button" href={download} download>
            Download the calendar
          </a>
        </div>
      </Card>
    </div>
  );
}
