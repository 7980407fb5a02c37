import { JSON_TOPICS } from "../load/messages.ts";
import { ProbedProcess } from "../rig/probed-process.ts";
import { program } from "../rig/workspace.ts";
import { rival, type Setting, type Subscriber } from "./subscriber.ts";

const NAME = "The parse-only subscriber";

export async function startParseOnly({ scope, broker, axes }: Setting): Promise<Subscriber> {
  const file = await program("subscribers/parse-only-process.ts");
  const process = await ProbedProcess.start(scope, NAME, [file, broker.url, JSON_TOPICS]);
  await process.printed(/Subscribed/);
  return rival(NAME, process, axes);
}
