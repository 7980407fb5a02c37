import type { ChildProcess } from "node:child_process";
import { basename, dirname } from "node:path";
import { pathToFileURL } from "node:url";
import type { Question, Usage } from "./probe.ts";
import type { Scope } from "./scope.ts";
import { within } from "./waiting.ts";
import { program } from "./workspace.ts";

const KEPT_LOG = 4000;

/** A Node process that can be asked what it has used. */
export class ProbedProcess {
  stdout = "";
  readonly #name: string;
  readonly #child: ChildProcess;
  readonly #closed: Promise<number | null>;
  readonly #asking: ((usage: Usage) => void)[] = [];
  readonly #startedMs = performance.now();
  #stderr = "";
  #lastUsage: Usage | undefined;

  /** With `profile`, V8 writes one of its whole life to that file. */
  static async start(scope: Scope, name: string, args: string[], profile?: string): Promise<ProbedProcess> {
    const flags = profile
      ? ["--cpu-prof", "--cpu-prof-dir", dirname(profile), "--cpu-prof-name", basename(profile)]
      : [];
    const probe = pathToFileURL(await program("rig/probe.ts")).href;
    const child = scope.spawn(process.execPath, [...flags, "--import", probe, ...args], {
      stdio: ["ignore", "pipe", "pipe", "ipc"],
    });
    return new ProbedProcess(name, child);
  }

  private constructor(name: string, child: ChildProcess) {
    this.#name = name;
    this.#child = child;
    this.#closed = new Promise((resolve) => child.on("close", resolve));
    child.stdout?.on("data", (chunk) => {
      this.stdout += chunk;
    });
    child.stderr?.on("data", (chunk) => {
      this.#stderr = (this.#stderr + chunk).slice(-KEPT_LOG);
    });
    child.on("message", (usage: Usage) => {
      this.#lastUsage = usage;
      this.#asking.shift()?.(usage);
    });
    child.on("error", (error) => {
      this.#stderr += error.message;
    });
  }

  get ageSeconds(): number {
    return (performance.now() - this.#startedMs) / 1000;
  }

  /** Resolves as soon as standard output holds this. */
  printed(pattern: RegExp): Promise<RegExpMatchArray> {
    return this.#whileAlive(`print ${pattern}`, (resolve) => {
      const look = (): void => {
        const match = this.stdout.match(pattern);
        if (match) resolve(match);
        else this.#child.stdout?.once("data", look);
      };
      look();
    });
  }

  usage(): Promise<Usage> {
    return this.#ask({ ask: "usage" });
  }

  /** After a full collection of its garbage, which takes processor time. */
  settledUsage(): Promise<Usage> {
    return this.#ask({ ask: "collect" });
  }

  /** Does the work, under V8's profiler if there is a file for the profile. */
  async profiled<Result>(file: string | undefined, work: () => Promise<Result>): Promise<Result> {
    if (!file) return work();
    await this.#ask({ ask: "profile" });
    const result = await work();
    await this.#ask({ ask: "save", file });
    return result;
  }

  /** Waits for it to end well, and gives what it used in all. */
  async finished(patienceMs?: number): Promise<Usage> {
    const status = await within(`${this.#name} to end`, this.#closed, patienceMs);
    if (status !== 0 || !this.#lastUsage) throw this.#failure(status);
    return this.#lastUsage;
  }

  stop(): Promise<Usage> {
    this.#child.kill("SIGTERM");
    return this.finished();
  }

  #ask(question: Question): Promise<Usage> {
    return this.#whileAlive("answer", (resolve) => {
      this.#asking.push(resolve);
      this.#child.send(question);
    });
  }

  #whileAlive<Result>(verb: string, wait: (resolve: (result: Result) => void) => void): Promise<Result> {
    const result = new Promise<Result>((resolve, reject) => {
      this.#closed.then((status) => reject(this.#failure(status)));
      wait(resolve);
    });
    return within(`${this.#name} to ${verb}`, result);
  }

  #failure(status: number | null): Error {
    const log = this.#stderr || this.stdout.slice(-KEPT_LOG);
    return new Error(`${this.#name} ended with ${status ?? this.#child.signalCode}:\n${log}`);
  }
}
