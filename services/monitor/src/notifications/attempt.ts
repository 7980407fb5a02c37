import type { ChannelSpec } from "@raceway/config";
import { SECOND_US } from "@raceway/twin";
import { type Fault, networkFault } from "./faults.ts";
import { sendMail } from "./mail.ts";
import type { Message } from "./message.ts";
import { postWebhook } from "./webhook.ts";

/** One try at sending a message, with a limit on the whole of it by the monitor's clock. */
export class Attempt {
  /** Nothing if it was delivered. It never rejects. */
  readonly outcome: Promise<Fault | undefined>;
  isCancelled = false;
  readonly #abort = new AbortController();
  readonly #startedUs: number;
  readonly #timeoutUs: number;

  constructor(spec: ChannelSpec, message: Message, reached: string[], nowUs: number, timeoutUs: number) {
    this.#startedUs = nowUs;
    this.#timeoutUs = timeoutUs;
    const { signal } = this.#abort;
    this.outcome = new Promise((resolve) => {
      const reason = `The server did not answer within ${timeoutUs / SECOND_US} s.`;
      signal.addEventListener("abort", () => resolve({ kind: "passing", reason }));
      const sent =
        spec.type === "email" ? sendMail(spec, message, reached, signal) : postWebhook(spec, message, signal);
      void sent.catch(networkFault).then(resolve);
    });
  }

  expire(nowUs: number): void {
    if (Math.abs(nowUs - this.#startedUs) >= this.#timeoutUs) this.#abort.abort();
  }

  cancel(): void {
    this.isCancelled = true;
    this.#abort.abort();
  }
}
