import type { Task } from "./task.js";

/** Adds up the time spent in each phase of some work. */
export class Timings {
  readonly milliseconds: Record<string, number> = {};

  time<Result>(phase: string, work: () => Promise<Result>): Promise<Result> {
    const stop = this.start(phase);
    return work().finally(stop);
  }

  *during<Result>(phase: string, task: Task<Result>): Task<Result> {
    const stop = this.start(phase);
    try {
      return yield* task;
    } finally {
      stop();
    }
  }

  private start(phase: string): () => void {
    const started = performance.now();
    return () => {
      this.milliseconds[phase] = (this.milliseconds[phase] ?? 0) + performance.now() - started;
    };
  }
}
