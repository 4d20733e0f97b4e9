/** Adds up the time spent in each phase of some work. */
export class Timings {
  readonly milliseconds: Record<string, number> = {};

  async time<Result>(phase: string, work: () => Result | Promise<Result>): Promise<Result> {
    const started = performance.now();
    try {
      return await work();
    } finally {
      this.milliseconds[phase] = (this.milliseconds[phase] ?? 0) + performance.now() - started;
    }
  }
}
