import { type OpcuaSourceSpec, type PlantSpec, parseConfig } from "@raceway/config";
import { type Link, Plc, systemClock } from "@raceway/simulators";
import { sensorBlocks, sensorsOf } from "../simulate/sensors.ts";
import { type Station, stationsOf } from "../simulate/stations.ts";
import { DEMO_AXES, DEMO_CONFIG, type DemoAxis } from "./plant.ts";

const OPCUA_SOURCE = "lathe2";

export interface DemoPlcs {
  /** With the address that the OPC UA server has taken. */
  plant: PlantSpec;
  /** The same, as a file would have it. */
  text: string;
  /** Loading node-opcua and making keys takes seconds, and the dashboard need not wait for that. */
  lateSources: string[];
  /** Runs every axis in real time, until it is stopped. A fault that ended an axis early is thrown by `stop`. */
  start(brokerUrl: string): Promise<{ stop(): Promise<void> }>;
  /** After the monitor has stopped, so that it has no lost links to warn of. */
  close(): Promise<void>;
}

export async function openDemoPlcs(): Promise<DemoPlcs> {
  const plant = parseConfig(DEMO_CONFIG);
  const stopping = new AbortController();
  const options = { clock: systemClock, signal: stopping.signal };

  const open = async (isServer: boolean, broker?: string): Promise<(Station & { link: Link })[]> => {
    const axes = plant.axes.filter(({ source }) => (source === OPCUA_SOURCE) === isServer);
    const stations = await stationsOf(plant, axes, { broker, signalsOf: sensorsOf });
    return Promise.all(stations.map(async (station) => ({ ...station, link: await station.open(options) })));
  };

  const source = plant.sources[OPCUA_SOURCE] as OpcuaSourceSpec;
  const usualUrl = source.url;
  source.url = "opc.tcp://127.0.0.1:0";
  const servers = await open(true);
  for (const { link } of servers) source.url = link.address;

  return {
    plant,
    text: DEMO_CONFIG.replace(usualUrl, source.url),
    lateSources: [OPCUA_SOURCE],
    async start(brokerUrl) {
      const publishers = await open(false, brokerUrl);
      const startMs = systemClock.now();
      const runs = Promise.allSettled(
        [...servers, ...publishers].map(({ axes, link }) =>
          new Plc(link, options).run(axes.map((axis) => sensorBlocks(axis, simulatorOf(axis.id), { startMs }))),
        ),
      );
      return {
        async stop(): Promise<void> {
          stopping.abort();
          const outcomes = await runs;
          await Promise.all(publishers.map(({ link }) => link.close()));
          for (const outcome of outcomes) if (outcome.status === "rejected") throw outcome.reason;
        },
      };
    },
    async close(): Promise<void> {
      await Promise.all(servers.map(({ link }) => link.close()));
    },
  };
}

function simulatorOf(id: string): ReturnType<DemoAxis["simulate"]> {
  const demo = DEMO_AXES.find((axis) => axis.id === id);
  if (!demo) throw new Error(`The demo has no duty for ${id}.`);
  return demo.simulate({ faults: true });
}
