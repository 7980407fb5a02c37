import type { ConfigurationStatus } from "@raceway/api";
import { type ReactNode, useEffect, useState } from "react";
import { useMay } from "../accounts/session.tsx";
import { get } from "../monitor/requests.ts";
import { Banner } from "../widgets/notices.tsx";
import { dateAndTime } from "../wording/calendar.ts";
import "./configuration.css";

/** It is on every page, and seldom has news. */
const POLL_MS = 5000;

export function ConfigurationBanner(): ReactNode {
  const [status, setStatus] = useState<ConfigurationStatus>();
  const isAdmin = useMay("admin");
  useEffect(() => {
    // A lost connection has a banner of its own.
    const load = (): void =>
      void (document.hidden || get<ConfigurationStatus>("configuration").then(setStatus, () => {}));
    load();
    const timer = window.setInterval(load, POLL_MS);
    return () => window.clearInterval(timer);
  }, []);
  if (!status) return null;
  const { file, fault, appliedAt, awaitingRestart, heldBack } = status;
  return (
    <>
      {fault && (
        <Banner title={`A change to ${file} was refused.`}>
          Counting goes on with the configuration of {dateAndTime(appliedAt)}.{" "}
          {isAdmin ? "Mend the file" : "An admin must mend the file"}: the monitor may not start with it.
          {fault.detail && <span className="configuration-faults">{fault.detail}</span>}
        </Banner>
      )}
      {isAdmin && heldBack && (
        <Banner title={`${file} is not applied on this node.`}>
          It changes {awaitingRestart.join(", ")}, which takes a restart. Until then, the node runs on with the
          configuration of {dateAndTime(appliedAt)}.
        </Banner>
      )}
      {isAdmin && !heldBack && awaitingRestart.length > 0 && (
        <p className="hint">The change to {awaitingRestart.join(", ")} holds once the monitor is restarted.</p>
      )}
    </>
  );
}
