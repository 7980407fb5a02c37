import type { ServerEvents } from "@raceway/api";
import { useEffect, useState } from "react";
import { io, type Socket } from "socket.io-client";
import { applyEvent, type Plant, type PlantEvent } from "./plant.ts";

export interface MonitorView {
  /** Null until the first snapshot. */
  plant: Plant | null;
  /** On the monitor's clock, as every stamp is: a wall screen's own clock is often wrong. */
  now: number;
  /** When the connection was lost, or null while it holds. */
  lostAt: number | null;
}

/** However many axes report, the page is drawn at most this often. */
const BATCH_MS = 200;

export function useMonitor(): MonitorView {
  const [view, setView] = useState<MonitorView>(() => ({ plant: null, now: Date.now(), lostAt: null }));

  useEffect(() => {
    const socket: Socket<ServerEvents> = io({ reconnectionDelayMax: 3000 });
    let plant: Plant | null = null;
    let lostAt: number | null = null;
    let clockOffset = 0;
    let batch: number | undefined;

    const now = (): number => Date.now() + clockOffset;
    const show = (): void => {
      batch ??= window.setTimeout(() => {
        batch = undefined;
        setView({ plant, lostAt, now: now() });
      }, BATCH_MS);
    };
    const receive = (event: PlantEvent): void => {
      plant = applyEvent(plant ?? { axes: [], alarms: [] }, event);
      show();
    };
    const lose = (): void => {
      lostAt ??= now();
      show();
    };

    socket.on("snapshot", (snapshot) => {
      clockOffset = Date.parse(snapshot.time) - Date.now();
      lostAt = null;
      receive({ snapshot });
    });
    socket.on("axis", (report) => plant && receive({ report }));
    socket.on("alarm", (alarm) => plant && receive({ alarm }));
    socket.on("connect_error", lose);
    socket.on("disconnect", lose);
    const tick = window.setInterval(() => {
      // socket.io gives up when the server itself ends the connection, and nobody reloads a wall screen.
      if (!socket.active) socket.connect();
      show();
    }, 1000);

    return () => {
      socket.off().close();
      window.clearInterval(tick);
      window.clearTimeout(batch);
    };
  }, []);

  return view;
}
