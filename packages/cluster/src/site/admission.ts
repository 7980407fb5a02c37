import type { NatsConnection } from "@nats-io/transport-node";
import { z } from "zod";
import type { Cluster } from "../cluster.ts";

const FORMAT = 1;
/** Their ids take 70 kB at most. */
const AXES_IN_A_QUESTION = 1000;
/** How the server names a reply that goes back to another account. It refuses this from a client. */
const ACROSS_ACCOUNTS = "_R_.";

const versioned = z.object({ format: z.number() });
const questionShape = z.object({
  partitions: z.number().int(),
  axes: z.array(z.string().regex(/^[\w-]{1,64}$/)).max(AXES_IN_A_QUESTION),
});
const answerShape = z.object({
  cluster: z.string(),
  refusal: z.string().optional(),
  /** The bytes that may be published before asking again. */
  allowance: z.number().default(0),
});

/** The number of partitions in a collector's configuration, and its axes in one of them. */
export type AdmissionRequest = z.infer<typeof questionShape>;
export type Admission = z.infer<typeof answerShape>;

/** Rejects if no worker answers. */
export async function askAdmission(
  connection: NatsConnection,
  subject: string,
  { partitions, axes }: AdmissionRequest,
  timeout: number,
): Promise<Admission> {
  for (let from = 0; ; from += AXES_IN_A_QUESTION) {
    const question = { format: FORMAT, partitions, axes: axes.slice(from, from + AXES_IN_A_QUESTION) };
    const reply = await connection.request(subject, JSON.stringify(question), { timeout });
    const answer = answerShape.parse(reply.json());
    if (answer.refusal !== undefined || from + AXES_IN_A_QUESTION >= axes.length) return answer;
  }
}

export interface Doorkeeper {
  /** While this is false, nothing is answered. */
  isAble(): boolean;
  /** Why the site must not publish these axes here, if it must not. The site reads it, so it tells of no other. */
  refusalOf(site: string, question: AdmissionRequest): string | undefined;
  /** Asked straight after there was no refusal. If it rejects, nothing is answered. */
  allowanceOf(site: string): Promise<number>;
}

export function answerAdmission(cluster: Cluster, partition: number, keeper: Doorkeeper): { stop(): void } {
  const { connection, subjects } = cluster;
  const subscription = connection.subscribe(subjects.admission(partition, "*"), {
    callback(error, message) {
      if (error || !keeper.isAble()) return;
      const site = message.subject.slice(message.subject.lastIndexOf(".") + 1);
      // A worker may publish anywhere, and must not do so on a site's word.
      if (![`${subjects.inbox(site)}.`, ACROSS_ACCOUNTS].some((start) => message.reply?.startsWith(start))) return;
      const question = readQuestion(message.string());
      const refusal = typeof question === "string" ? question : keeper.refusalOf(site, question);
      const answer = (verdict: object): void => {
        if (keeper.isAble()) message.respond(JSON.stringify({ format: FORMAT, cluster: cluster.id, ...verdict }));
      };
      const verdict = async () => (refusal === undefined ? { allowance: await keeper.allowanceOf(site) } : { refusal });
      verdict()
        .then(answer)
        .catch(() => undefined);
    },
  });
  return { stop: () => subscription.unsubscribe() };
}

function readQuestion(text: string): AdmissionRequest | string {
  try {
    const question: unknown = JSON.parse(text);
    const isNewer = versioned.parse(question).format > FORMAT;
    return isNewer ? "This collector is newer than the workers. Upgrade them first." : questionShape.parse(question);
  } catch {
    return "The workers cannot read this collector's question.";
  }
}
