import type { Offer } from "@raceway/api";
import { filterProblem, InputError, type MqttSourceSpec, type SourceSpec } from "@raceway/config";
import {
  EmbeddedBroker,
  excerpt,
  type Group,
  type Lookout,
  mqttLookout,
  opcuaLookout,
  signalLines,
  sparkplugLookout,
} from "@raceway/telemetry";
import { Refusal } from "../refusal.ts";
import type { FleetSurroundings } from "../surroundings.ts";
import type { RunningPlant } from "./running-plant.ts";

const IDLE_US = 10e6;
const MOST_LOOKOUTS = 4;
const MOST_GROUPS = 100;
const MOST_ENTRIES = 1500;

/** What the configured sources offer now, for as long as somebody keeps asking. */
export class Offers {
  readonly #around: FleetSurroundings;
  readonly #running: RunningPlant;
  readonly #open = new Map<string, { lookout: Lookout; source: string | undefined; askedUs: number }>();

  constructor(around: FleetSurroundings, running: RunningPlant) {
    this.#around = around;
    this.#running = running;
  }

  async look(source: string | undefined, within: string): Promise<Offer> {
    const { sources } = this.#around.plant$.value;
    if (source !== undefined && !Object.hasOwn(sources, source)) {
      throw new Refusal(404, `There is no source ${JSON.stringify(source)}. Add it to the file, under sources.`);
    }
    const spec = source === undefined ? undefined : sources[source];
    const embedded = spec?.url === undefined ? await this.#running.openEmbedded() : undefined;
    const url = await embedded?.url();
    const own = url && ({ url, protocolVersion: "3.1.1", ...EmbeddedBroker.ownLogin } as const);

    const key = JSON.stringify([source, within, spec]);
    const lookout =
      this.#open.get(key)?.lookout ?? this.#start(source, { type: "mqtt", ...spec, ...own } as SourceSpec, within);
    // The least recently asked for comes first.
    this.#open.delete(key);
    this.#open.set(key, { lookout, source, askedUs: this.#around.fleet.nowUs() });
    for (const [other, open] of this.#open) {
      // A PLC has few sessions.
      const isRival = other !== key && spec?.type === "opcua" && open.source === source;
      if (isRival || this.#open.size > MOST_LOOKOUTS) void this.#close(other);
    }

    const { state, detail, groups, notes, isCut } = lookout.look();
    let room = MOST_ENTRIES;
    const listed = groups.slice(0, MOST_GROUPS).flatMap((group) => {
      const entries = group.entries.slice(0, Math.max(room, 0));
      room -= group.entries.length;
      return room + group.entries.length > 0 ? [groupOf({ ...group, entries })] : [];
    });
    const more =
      isCut || room < 0 || groups.length > MOST_GROUPS ? ["There is more than is listed. Narrow the search."] : [];
    return {
      state,
      detail: embedded && state === "up" ? `Listening on ${embedded.publicUrls[0]}.` : detail,
      notes: [...notes, ...more],
      groups: listed,
    };
  }

  /** Ends those that nobody has asked for lately. */
  sweep(): void {
    const nowUs = this.#around.fleet.nowUs();
    for (const [key, { askedUs }] of this.#open) if (Math.abs(nowUs - askedUs) >= IDLE_US) void this.#close(key);
  }

  async stop(): Promise<void> {
    await Promise.all([...this.#open.keys()].map((key) => this.#close(key)));
  }

  async #close(key: string): Promise<void> {
    const open = this.#open.get(key);
    this.#open.delete(key);
    await open?.lookout.stop();
  }

  #start(source: string | undefined, spec: SourceSpec, within: string): Lookout {
    if (spec.type === "opcua") return opcuaLookout(spec, within || "/", this.#around.dataFolder);
    const broker = { ...spec, type: "mqtt" } as MqttSourceSpec;
    if (spec.type === "sparkplug") {
      if (/[+#\p{Cc}]/u.test(within))
        throw new InputError("Narrow Sparkplug by GROUP or GROUP/NODE, without wildcards.");
      const [group, node] = within.split("/");
      const counting = (): ReturnType<RunningPlant["sources"]["named"]> => this.#running.sources.named(source ?? "");
      return sparkplugLookout(broker, `spBv1.0/${group || "+"}/+/${node || "+"}/#`, counting);
    }
    const problem = /\p{Cc}/u.test(within) ? "has a control character." : filterProblem(within);
    if (problem) throw new InputError(`The topic ${problem}`);
    const prefix = this.#around.plant$.value.outputs?.mqtt?.prefix;
    const isOwnOutput = (topic: string): boolean => prefix !== undefined && topic.startsWith(`${prefix}/`);
    return mqttLookout(broker, within || "#", (topic) => topic.startsWith("spBv1.0/") || isOwnOutput(topic));
  }
}

function groupOf(group: Group): Offer["groups"][number] {
  // `lubricated` writes to the service log, so a name alone is not enough.
  const guessed = signalLines(group).flatMap(({ signal, keys }) => (signal === "lubricated" ? [] : [[signal, keys]]));
  return {
    title: excerpt(group.title, 300),
    axis: group.axisKeys,
    signals: Object.fromEntries(group.time && guessed.length > 0 ? [["time", group.time], ...guessed] : guessed),
    entries: group.entries
      .filter(({ from }) => from.length <= 1000)
      .map(({ from, label = from, keys, value: sent, unit, note }) => {
        const value = Array.isArray(sent) ? (sent.at(-1) ?? null) : sent;
        return {
          label: excerpt(label, 300),
          from,
          where: typeof keys?.where === "object" ? keys.where : null,
          value:
            typeof value === "string"
              ? excerpt(value, 60)
              : typeof value === "number" && !Number.isFinite(value)
                ? null
                : value,
          unit: unit === undefined ? null : excerpt(unit, 30),
          note: note ?? (Array.isArray(sent) ? `last of a block of ${sent.length}` : null),
        };
      }),
  };
}
