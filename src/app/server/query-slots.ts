import { HttpError } from "./http-error.js";
import { MAX_CONNECTIONS } from "./settings.js";

/** Lets a fixed number of queries run at once, which bounds their memory. The others wait in order of arrival. */
export class QuerySlots {
  private readonly waiting = new Set<() => void>();

  constructor(private free: number) {}

  async run(signal: AbortSignal, work: () => Promise<void>): Promise<void> {
    signal.throwIfAborted();
    if (this.free > 0) this.free--;
    else await this.turn(signal);
    try {
      await work();
    } finally {
      this.release();
    }
  }

  private turn(signal: AbortSignal): Promise<void> {
    // Only pipelining gets more requests than connections here.
    if (this.waiting.size >= MAX_CONNECTIONS) {
      throw new HttpError(503, "too many queries are waiting", { "Retry-After": "1" });
    }
    return new Promise((resolve, reject) => {
      this.waiting.add(resolve);
      signal.addEventListener("abort", () => {
        if (this.waiting.delete(resolve)) reject(signal.reason as HttpError);
      });
    });
  }

  private release(): void {
    const [next] = this.waiting;
    if (this.waiting.delete(next)) next();
    else this.free++;
  }
}
