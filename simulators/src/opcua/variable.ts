import type * as Ua from "node-opcua";
import { type Mishap, type Scan, type Tag, timesOf } from "../plc/link.ts";
import type { NodeAddress } from "./address-space.ts";

export interface NodeTag extends Tag {
  /** Default: its name as a string id, in the namespace urn:raceway:simulator:plc. */
  node?: NodeAddress;
  /** Makes it the time of each block, and gives its value for the time of the first sample. */
  blockTime?(timeUs: number): number;
}

export type BlockStamp = "first" | "last";

interface Reading {
  timeUs: number;
  /** Null is bad. */
  value: number | number[] | null;
}

interface Watch {
  /** When it next samples. */
  dueUs: number;
  overflowed: boolean;
}

const ARRAY_OF = { Double: Float64Array, Int16: Int16Array, Int32: Int32Array };
/** OPC UA counts its "picoseconds" in tens, but node-opcua takes true ones past the millisecond. */
const PICOSECONDS_IN_US = 1e6;
/** Times are rounded to the microsecond. */
const SLACK_US = 1;

/**
 * One tag in the server. node-opcua samples by a timer, which would miss nearly all of a scan. So each client's item is
 * sampled here, at the interval that it was granted, by the times of the samples.
 */
export class Variable {
  readonly tag: NodeTag;
  readonly isArray: boolean;
  readonly #blockStamp: BlockStamp | undefined;
  readonly #watches = new Map<Ua.MonitoredItem, Watch>();
  #latest: Reading | undefined;

  constructor(tag: NodeTag, blockStamp?: BlockStamp) {
    this.tag = tag;
    this.#blockStamp = blockStamp;
    this.isArray = blockStamp !== undefined && !tag.blockTime;
  }

  /** Not those of a session whose client has gone, which lingers until it times out. */
  get items(): Ua.MonitoredItem[] {
    const hasClient = ({ $subscription }: Ua.MonitoredItem): boolean =>
      ($subscription?.$session as Ua.ServerSession | undefined)?.channel?.aborted === false;
    return [...this.#watches.keys()].filter((item) => item.isSampling && hasClient(item));
  }

  watch(item: Ua.MonitoredItem): void {
    // A sampling that never answers keeps the timer from taking another.
    item.samplingFunc = () => undefined;
    this.#watches.set(item, { dueUs: Number.NEGATIVE_INFINITY, overflowed: false });
  }

  current(ua: typeof Ua): Ua.DataValue {
    if (this.#latest) return this.#dataValue(ua, this.#latest);
    return new ua.DataValue({ statusCode: ua.StatusCodes.BadWaitingForInitialData });
  }

  /** Without `ua`, no server is running. */
  take(scan: Scan, ua: typeof Ua | undefined, mishap?: Mishap): void {
    const readings = this.#readingsOf(scan);
    const steppedBack = (readings[0]?.timeUs ?? Infinity) < (this.#latest?.timeUs ?? Number.NEGATIVE_INFINITY);
    this.#latest = readings.at(-1) ?? this.#latest;
    for (const [item, watch] of this.#watches) {
      if (!item.node) this.#watches.delete(item);
      if (!ua || !item.isSampling) continue;
      if (steppedBack) watch.dueUs = Number.NEGATIVE_INFINITY;
      if (mishap === "lost") watch.overflowed = true;
      else this.#sample(ua, item, watch, readings, mishap === "repeated");
    }
  }

  #sample(ua: typeof Ua, item: Ua.MonitoredItem, watch: Watch, readings: Reading[], twice: boolean): void {
    const intervalUs = item.samplingInterval * 1000;
    const recorded: Reading[] = [];
    for (const reading of readings) {
      if (reading.timeUs < watch.dueUs - SLACK_US) continue;
      watch.dueUs = (reading.timeUs - watch.dueUs < intervalUs ? watch.dueUs : reading.timeUs) + intervalUs;
      const dataValue = this.#dataValue(ua, reading);
      if (watch.overflowed)
        dataValue.statusCode = ua.StatusCode.makeStatusCode(dataValue.statusCode, "Overflow | InfoTypeDataValue");
      if (item.recordValue(dataValue, watch.overflowed)) recorded.push(reading);
      watch.overflowed = false;
    }
    if (twice) for (const reading of recorded) item.recordValue(this.#dataValue(ua, reading), true);
  }

  #readingsOf(scan: Scan): Reading[] {
    const { name, blockTime } = this.tag;
    const timesUs = timesOf(scan);
    const stampsUs = this.#blockStamp === "first" ? timesUs.slice(0, 1) : timesUs.slice(-1);
    if (blockTime) return stampsUs.map((timeUs) => ({ timeUs, value: blockTime(timesUs[0] ?? timeUs) }));
    const column = scan.values[name];
    if (!column) return [];
    if (!this.isArray) return timesUs.map((timeUs, at) => ({ timeUs, value: column[at] ?? null }));
    const isGood = column.every((value) => value !== null);
    return stampsUs.map((timeUs) => ({ timeUs, value: isGood ? column : null }));
  }

  #dataValue(ua: typeof Ua, { timeUs, value }: Reading): Ua.DataValue {
    const { type = "Double" } = this.tag;
    const ms = Math.floor(timeUs / 1000);
    const times = {
      sourceTimestamp: new Date(ms),
      sourcePicoseconds: Math.round(timeUs - ms * 1000) * PICOSECONDS_IN_US,
      serverTimestamp: new Date(ms),
    };
    if (value === null) return new ua.DataValue({ ...times, statusCode: ua.StatusCodes.BadSensorFailure });
    const variant = Array.isArray(value)
      ? { arrayType: ua.VariantArrayType.Array, value: ARRAY_OF[type].from(value) }
      : { arrayType: ua.VariantArrayType.Scalar, value };
    return new ua.DataValue({ ...times, value: { dataType: ua.DataType[type], ...variant } });
  }
}
