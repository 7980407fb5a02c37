import { firstOf } from "@raceway/config";
import { quoted } from "../excerpt.ts";
import type { Remark } from "../source.ts";
import type { AxisFeed } from "./axis-feed.ts";
import type { Host, WatchedNode } from "./host.ts";

const LOSS_SHOWN_MS = 3_600_000;
const DEVICES_NAMED = 5;

/** What a user should know of the host as it stands. */
export function remarksOf(host: Host, nowMs: number): Remark[] {
  const { settings, isOnline, hasNamesake } = host;
  const remarks: Remark[] = [];
  if (hasNamesake) {
    const message = `Another host application uses the host id "${settings.hostId}". Edge nodes that wait for it go offline when either of the two does. Give each its own hostId.`;
    remarks.push({ code: "host-id-in-use", message });
  }
  for (const [path, watched] of Object.entries(host.nodes)) {
    const { lost } = watched;
    for (const feed of watched.feeds) {
      const axis = feed.axis.id;
      if (isOnline && !feed.life) remarks.push({ axis, ...absenceOf(feed, path, watched, settings.requestRebirth) });
      for (const fault of feed.life?.faults ?? []) remarks.push({ axis, code: "metric-unusable", ...fault });
      if (lost && nowMs - lost.atMs < LOSS_SHOWN_MS) {
        const stale = settings.requestRebirth
          ? ""
          : " A value that changed in them is wrong until it changes again: set requestRebirth: true to have it sent anew.";
        const message = `Messages of ${path} were lost: ${lost.count} since the monitor started, the last within the hour. Check the node's network and the broker's load.${stale}`;
        remarks.push({ axis, code: "messages-lost", message });
      }
    }
  }
  return remarks;
}

function absenceOf({ axis, device }: AxisFeed, path: string, { node }: WatchedNode, mayAsk: boolean): Remark {
  const births = node.session?.births;
  if (node.isDead || births?.get(device) === null) {
    const message = `${node.isDead ? path : axis.device} is offline: its death was announced. Counting resumes with its next birth.`;
    return { code: "device-offline", message };
  }
  const waiting = (why: string): Remark => ({
    code: "waiting-for-birth",
    message: `Waiting for birth of ${axis.device}. ${why}`,
  });
  if (births) {
    const names = [...births.keys()].filter(Boolean).map((name) => quoted(name));
    const others = names.length > 0 ? `only ${firstOf(names, DEVICES_NAMED)}` : "no device";
    return waiting(
      `The node is online, and has announced ${others}. Check the device's name, and that the node reaches it.`,
    );
  }
  const isSending = node.early.length > 0;
  const cause = isSending
    ? "The node sends data, which cannot be read without its birth."
    : "Nothing has come from the node: it is off, named otherwise, or at rest since a birth that came too early.";
  const advice = mayAsk
    ? "A rebirth is being requested. If none comes, check that the broker lets Raceway publish NCMD, and that the node obeys it."
    : "Restart the node, have its host request a rebirth, or set requestRebirth: true on the source.";
  return waiting(`${cause} ${advice}`);
}
