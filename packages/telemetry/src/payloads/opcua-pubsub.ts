// OPC UA PubSub JSON. Each of its two headers may be left out, and a field is a raw value, a Variant or a DataValue.
import { leavesOf } from "./json-path.ts";
import { isObject, type JsonObject, type Message, objectsIn, type Shape, toNumber, toText } from "./message.ts";
import { showsOverflow, statusFlaw } from "./status-code.ts";

const STATUS_CODE_TYPE = 19;
const DEEPEST_WRAPPING = 4;
const DATA_VALUE_KEYS = ["SourceTimestamp", "ServerTimestamp", "StatusCode", "UaType"];
const WRAPPER_KEYS = new Set([...DATA_VALUE_KEYS, "Value", "Status", "SourcePicoseconds", "ServerPicoseconds"]);

const typeOf = (json: JsonObject): string => toText(json.MessageType) ?? "";
const isVariant = (field: JsonObject): boolean => "Body" in field && ("Type" in field || "TypeId" in field);
const isSurelyDataValue = (field: JsonObject): boolean => DATA_VALUE_KEYS.some((key) => key in field);
const isDataValue = (field: JsonObject): boolean =>
  isSurelyDataValue(field) || Object.keys(field).every((key) => WRAPPER_KEYS.has(key));
const hasHeader = (set: JsonObject): boolean =>
  "Payload" in set || "DataSetWriterId" in set || typeOf(set).startsWith("ua-");

export const opcuaPubSub: Shape = {
  fits: (json) =>
    typeOf(json).startsWith("ua-") ||
    objectsIn(json.Messages).some(hasHeader) ||
    (isObject(json.Payload) && ("Timestamp" in json || "DataSetWriterId" in json)) ||
    Object.values(isObject(json.Payload) ? json.Payload : json).some(
      (field) => isObject(field) && (isVariant(field) || isSurelyDataValue(field)),
    ),

  read(json) {
    const message: Message = { format: "opcua-pubsub", readings: [], sequences: [] };
    // Metadata, status and discovery messages hold no values, and a status may be the publisher's will.
    if (/^ua-(?!data$|keyframe|deltaframe|keepalive|event)/.test(typeOf(json))) return message;
    const { Messages: sets = json } = json;
    for (const set of objectsIn([sets].flat())) addDataSet(message, set, json);
    return message;
  },
};

function addDataSet(message: Message, set: JsonObject, envelope: JsonObject): void {
  const header = hasHeader(set) ? set : {};
  const payload = header === set ? set.Payload : set;
  const { DataSetWriterId, DataSetWriterName, PublisherId = envelope.PublisherId } = header;
  const tags = { PublisherId, DataSetWriterId, DataSetWriterName };
  const sent = known(header.Timestamp) ?? known(envelope.Timestamp);
  message.time = sent ?? message.time;
  // A keep-alive has no payload, and carries the number of the message that will follow it.
  if (!isObject(payload) || typeOf(header) === "ua-keepalive") return;
  const count = toNumber(header.SequenceNumber);
  if (count !== undefined) message.sequences?.push([`${toText(PublisherId)} ${toText(DataSetWriterId)}`, count]);

  for (const [name, field] of Object.entries(payload)) {
    const isWrapped = isObject(field) && isDataValue(field);
    const data = isWrapped ? field : { Value: field };
    const { value, status = data.StatusCode ?? data.Status ?? (isWrapped ? undefined : header.Status) } =
      unwrapped(data);
    const time = known(data.SourceTimestamp) ?? known(data.ServerTimestamp) ?? sent;
    const flaw = statusFlaw(status);
    message.followsLoss ||= showsOverflow(status);
    for (const [path, leaf] of leavesOf(value, name))
      message.readings.push({ name: path, tags, value: leaf, time, flaw });
  }
}

/** In place of a bad value, a Variant holds its status. */
function unwrapped(data: JsonObject): { value: unknown; status?: unknown } {
  let { Value: value, UaType: type } = data;
  for (let depth = 0; depth < DEEPEST_WRAPPING && isObject(value) && isVariant(value); depth++) {
    type = value.Type;
    value = value.Body;
  }
  const isStatus = type === STATUS_CODE_TYPE || (isObject(value) && "Code" in value && "Symbol" in value);
  return isStatus ? { value: null, status: value } : { value };
}

/** OPC UA writes "no time" as the first day of 1601, or of the year 1. */
function known(time: unknown): unknown {
  return time === null || /^(0001|1601)-/.test(toText(time) ?? "") ? undefined : time;
}
