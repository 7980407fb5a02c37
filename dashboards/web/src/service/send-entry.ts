import type { ServiceEntry, ServiceRequest } from "@raceway/api";
import { axisPath, send } from "../monitor/requests.ts";

const UNANSWERED = "The monitor did not answer. Save again: nothing is entered twice.";

/** Resolves to the entry's warnings. */
export async function sendEntry(axis: string, request: ServiceRequest & { key: string }): Promise<string[]> {
  const entry = await send<ServiceEntry>("POST", axisPath(axis, "service"), request, UNANSWERED);
  return entry.warnings.map(({ message }) => message);
}
