import type { ClientEvents, ServerEvents, Watch } from "@raceway/api";
import { useEffect, useRef, useState } from "react";
import { io, type Socket } from "socket.io-client";
import { checkSession } from "../accounts/session.tsx";
import { applyEvent, NO_PLANT, type Plant, type PlantEvent } from "./plant.ts";

export interface MonitorView {
  /** Null until the first roster. */
  plant: Plant | null;
  /** On the monitor's clock, as every stamp is: a wall screen's own clock is often wrong. */
  now: number;
  /** When the connection was lost, or null while it holds. */
  lostAt: number | null;
}

/** However many alarms come, the page is drawn at most this often. */
const BATCH_MS = 50;
/** The monitor sends something every 5 s. A pulled cable closes nothing, and socket.io would take 45 s to notice. */
const SILENT_TICKS = 20;
const TICKS_BETWEEN_TRIES = 3;

export function useMonitor(watch: Watch): MonitorView {
  const [view, setView] = useState<MonitorView>(() => ({ plant: null, now: Date.now(), lostAt: null }));
  const wanted = useRef(watch);
  const tell = useRef<() => void>(undefined);

  useEffect(() => {
    // A tab in the background still counts alarms in its title, and needs nothing else.
    const watched = (): Watch => (document.hidden ? {} : wanted.current);
    const socket: Socket<ServerEvents, ClientEvents> = io({
      reconnectionDelayMax: 3000,
      auth: (give) => give({ watch: watched() }),
    });
    let plant: Plant | null = null;
    let lostAt: number | null = null;
    let clockOffset = 0;
    let silentTicks = 0;
    let batch: number | undefined;

    const now = (): number => Date.now() + clockOffset;
    const show = (): void => {
      batch ??= window.setTimeout(() => {
        batch = undefined;
        setView({ plant, lostAt, now: now() });
      }, BATCH_MS);
    };
    const receive = (event: PlantEvent): void => {
      plant = applyEvent(plant ?? NO_PLANT, event);
      silentTicks = 0;
      show();
    };
    const lose = (): void => {
      lostAt ??= now();
      show();
    };
    const tellWatch = (): void => {
      if (plant && plant.report?.axis !== wanted.current.axis) plant = { ...plant, report: null };
      if (socket.connected) socket.emit("watch", watched());
    };
    tell.current = tellWatch;

    socket.on("connect", tellWatch);
    socket.on("roster", (roster) => {
      clockOffset = Date.parse(roster.time) - Date.now();
      lostAt = null;
      receive({ roster });
    });
    socket.on("update", (update, taken) => {
      receive({ update });
      taken();
    });
    socket.on("alarm", (alarm) => receive({ alarm }));
    socket.on("connect_error", () => {
      // Still active, it could not reach the monitor. Otherwise the monitor has refused it.
      if (!socket.active) checkSession();
      lose();
    });
    socket.on("disconnect", (reason) => {
      if (reason === "io server disconnect") checkSession();
      lose();
    });
    const tick = window.setInterval(() => {
      silentTicks++;
      if (socket.connected && silentTicks === SILENT_TICKS) socket.disconnect();
      // socket.io gives up when either side ends the connection on purpose, and nobody reloads a wall screen.
      if (!socket.active && silentTicks % TICKS_BETWEEN_TRIES === 0) socket.connect();
      show();
    }, 1000);
    document.addEventListener("visibilitychange", tellWatch);

    return () => {
      document.removeEventListener("visibilitychange", tellWatch);
      socket.off().close();
      window.clearInterval(tick);
      window.clearTimeout(batch);
    };
  }, []);

  const watchJson = JSON.stringify(watch);
  useEffect(() => {
    wanted.current = JSON.parse(watchJson);
    tell.current?.();
  }, [watchJson]);

  return view;
}
