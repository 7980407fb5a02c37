import type { Subjects } from "@raceway/cluster";
import { InputError } from "@raceway/config";
import { z } from "zod";
import { ORDERS, type OrderName } from "../../errands/catalogue.ts";

/** To be raised when an order's arguments gain a field or a value, or change their meaning. */
const FORMAT = 1;
const TOKEN = /^[0-9a-f]{32}$/;

const shape = z.strictObject({
  format: z.literal(FORMAT),
  id: z.string().regex(TOKEN),
  name: z.string(),
  /** When it was given, which a replay must not change. */
  atUs: z.number().min(0).max(8.64e18),
  /** Left out for the plant. */
  axis: z.string().optional(),
  args: z.unknown(),
  reply: z.string(),
});

/** An order as it waits in a partition's stream. Its arguments have yet to be checked. */
export type OrderRecord = Omit<z.infer<typeof shape>, "format" | "name"> & { name: OrderName };

export function encodeOrder({ id, name, atUs, axis, args, reply }: OrderRecord): Uint8Array {
  return Buffer.from(JSON.stringify({ format: FORMAT, id, name, atUs, axis, args, reply }));
}

/** Throws for one that a newer Raceway could apply, since passing it over would lose it. */
export function decodeOrder(bytes: Uint8Array, subjects: Subjects): OrderRecord | { malformed: string } {
  let json: { format?: unknown } | null;
  try {
    json = JSON.parse(Buffer.from(bytes).toString());
  } catch {
    return { malformed: "it is not JSON" };
  }
  if (Number.isInteger(json?.format) && Number(json?.format) > FORMAT) {
    throw needsUpgrade(`has format ${json?.format}, and this Raceway reads up to format ${FORMAT}`);
  }
  const { data, error } = shape.safeParse(json);
  if (!data) return { malformed: faultsIn(error) };
  const token = data.reply.slice(subjects.answers("").length);
  if (!TOKEN.test(token) || data.reply !== subjects.answers(token)) {
    return { malformed: "its reply subject is not a worker's" };
  }
  if (Object.hasOwn(ORDERS, data.name)) return { ...data, name: data.name as OrderName };
  throw needsUpgrade(`is ${JSON.stringify(data.name)}, which this Raceway does not know`);
}

export function faultsIn({ issues }: z.ZodError): string {
  return issues.map(({ path, message }) => `${path.join(".") || "order"}: ${message}`).join("; ");
}

function needsUpgrade(why: string): InputError {
  return new InputError(`An order in the stream ${why}. It waits there: upgrade this worker.`);
}
