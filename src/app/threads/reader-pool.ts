import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import { range } from "../../support/collections.js";
import { messageOf, ScopsError } from "../../support/errors.js";
import type { Job, Parsed, Reply, Request } from "./jobs.js";

/** A job that has been offered to the workers. */
export interface Offer {
  readonly job: Job;
  readonly weight: number;
  /** Set once a worker has the job. It is fulfilled with nothing if the worker declines, or ends. */
  outcome?: Promise<Parsed | undefined>;
}

interface Thread {
  readonly worker: Worker;
  readonly queue: { readonly weight: number; settle(parsed: Parsed | undefined): void }[];
  hasStarted: boolean;
}

/** A worker gets jobs in advance, because the main thread reads too, and answers late. Pieces come in a short window. */
const QUEUED_WEIGHT: Readonly<Record<Job["kind"], number>> = { piece: 3 << 20, file: 12 << 20 };

/**
 * Worker threads for one load. The main thread goes through the jobs in order, and does those itself that no worker
 * has. Workers take the job that was offered last, so that they have finished by the time it is needed.
 */
export class ReaderPool {
  private threads: Thread[];
  private readonly offers: Offer[] = [];
  private readonly spares: SharedArrayBuffer[] = [];
  private failure: ScopsError | undefined;
  private closing: Promise<unknown> | undefined;
  private readonly stop = () => {
    this.closing ??= Promise.all(this.threads.map(({ worker }) => worker.terminate()));
  };

  constructor(
    workers: number,
    private readonly signal: AbortSignal | undefined,
    script?: string,
  ) {
    this.threads = range(workers).flatMap(() => this.startThread(script) ?? []);
    signal?.addEventListener("abort", this.stop);
  }

  offer(job: Job, weight: number): Offer {
    const offer = { job, weight };
    this.offers.push(offer);
    // Offers that are made together are handed out together, from the last.
    queueMicrotask(() => this.handOut());
    return offer;
  }

  withdraw(offer: Offer): void {
    const position = this.offers.indexOf(offer);
    if (position >= 0) this.offers.splice(position, 1);
  }

  /** A worker's result, or undefined if the caller must do the job. */
  async claim(offer: Offer): Promise<Parsed | undefined> {
    this.withdraw(offer);
    const parsed = await offer.outcome;
    this.signal?.throwIfAborted();
    if (this.failure !== undefined) throw this.failure;
    return parsed;
  }

  /** Takes back a result that has been merged. */
  recycle({ quads }: Parsed): void {
    this.spares.push(quads.buffer as SharedArrayBuffer);
  }

  /** It throws a worker's death again, so that this is never taken for the fault of an import. */
  async close(): Promise<void> {
    this.signal?.removeEventListener("abort", this.stop);
    this.stop();
    await this.closing;
    if (this.failure !== undefined) throw this.failure;
  }

  /** A thread that cannot start, as when an application has bundled Scops without its script, leaves all to the rest. */
  private startThread(script: string | undefined): Thread | undefined {
    let worker;
    try {
      worker = new Worker(script ?? createRequire(import.meta.url).resolve("#reader-thread"), { execArgv: [] });
    } catch {
      return undefined;
    }
    const thread: Thread = { worker, queue: [], hasStarted: false };
    let cause: string | undefined;
    worker.on("message", (reply: Reply) => this.receive(thread, reply));
    worker.on("error", (error) => (cause = messageOf(error)));
    worker.on("exit", (status) => this.bury(thread, cause ?? `exit status ${status}`));
    return thread;
  }

  private receive(thread: Thread, reply: Reply): void {
    if (reply.kind === "started") thread.hasStarted = true;
    else thread.queue.shift()?.settle(reply.kind === "parsed" ? reply.parsed : undefined);
    this.handOut();
  }

  private bury(thread: Thread, cause: string): void {
    this.threads = this.threads.filter((other) => other !== thread);
    if (thread.hasStarted && this.closing === undefined) {
      this.failure ??= new ScopsError(`a thread that was reading the input has died (${cause}): try with one thread`);
    }
    for (const queued of thread.queue) queued.settle(undefined);
  }

  private handOut(): void {
    while (this.threads.length > 0 && this.closing === undefined) {
      const thread = this.threads.reduce((idlest, other) => (loadOf(other) < loadOf(idlest) ? other : idlest));
      const offer = this.offers.at(-1);
      if (offer === undefined || loadOf(thread) >= QUEUED_WEIGHT[offer.job.kind]) return;
      this.offers.pop();
      offer.outcome = new Promise((settle) => thread.queue.push({ weight: offer.weight, settle }));
      thread.worker.postMessage({ job: offer.job, spare: this.spares.pop() } satisfies Request);
    }
  }
}

function loadOf({ queue }: Thread): number {
  return queue.reduce((sum, { weight }) => sum + weight, 0);
}
