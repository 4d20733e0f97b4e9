import { setImmediate as nextTurn } from "node:timers/promises";
import { asLimitError } from "./engine-limits.js";
import { checkMemory, isShortOfMemory, OutOfMemoryError, watchMemory } from "./memory.js";

/** Long work that can be paused. It yields, without a value, wherever a pause or an abort is safe. */
export type Task<Result> = Generator<void, Result, void>;

/** How long a task holds the event loop before others get a turn. */
const SLICE_MILLISECONDS = 8;

export function runToEnd<Result>(task: Task<Result>): Result {
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
    watchMemory();
  }
}

/** A deadline is a value of `performance.now()`. */
export function deadlineAfter(seconds: number): number {
  return performance.now() + seconds * 1000;
}

/** The task's result, or undefined if it is still running at the deadline. */
export function* untilDeadline<Result>(task: Task<Result>, deadline: number): Task<Result | undefined> {
  for (let step = task.next(); ; step = task.next()) {
    if (step.done) return step.value;
    if (performance.now() > deadline) return undefined;
    yield;
  }
}

/** Shares the event loop between long computations, and ends them when their signal fires or memory runs out. */
export class Pacer {
  private sliceEnd = performance.now() + SLICE_MILLISECONDS;

  constructor(private readonly signal?: AbortSignal) {}

  get isDue(): boolean {
    return performance.now() >= this.sliceEnd;
  }

  async pause(): Promise<void> {
    await nextTurn();
    this.signal?.throwIfAborted();
    checkMemory();
    this.sliceEnd = performance.now() + SLICE_MILLISECONDS;
  }

  async run<Result>(task: Task<Result>): Promise<Result> {
    this.signal?.throwIfAborted();
    try {
      for (;;) {
        const step = task.next();
        if (step.done) return step.value;
        if (this.isDue) await this.pause();
      }
    } catch (error) {
      throw asLimitError(error);
    } finally {
      // After an abort, this runs the task's own `finally` blocks.
      task.return(undefined as Result);
    }
  }
}

/** Goes through a lazily computed sequence in slices of time, leaving out the items that only stand for work. */
export async function* paced<Item>(items: Iterable<Item | undefined | "">, signal?: AbortSignal): AsyncGenerator<Item> {
  const pacer = new Pacer(signal);
  signal?.throwIfAborted();
  try {
    for (const item of items) {
      if (item !== undefined && item !== "") yield item;
      if (pacer.isDue) await pacer.pause();
    }
  } catch (error) {
    throw asLimitError(error);
  }
}

/**
 * Work that is done once, for all who need it. Whoever runs it takes it further, and giving up undoes nothing. Only when
 * memory runs out is the work dropped, to be started afresh by the next who needs it.
 */
export class SharedTask<Result> {
  /** Undefined until the work is done. */
  result: Result | undefined;
  private task: Task<Result> | undefined;
  private failure: { readonly error: unknown } | undefined;

  constructor(private readonly start: () => Task<Result>) {}

  *run(): Task<Result> {
    try {
      while (this.result === undefined) {
        if (this.failure !== undefined) throw this.failure.error;
        this.step();
        yield;
      }
      return this.result;
    } finally {
      if (isShortOfMemory()) this.drop();
    }
  }

  private step(): void {
    try {
      const step = (this.task ??= this.start()).next();
      if (step.done) this.result = step.value;
    } catch (error) {
      if (!(error instanceof OutOfMemoryError)) this.failure = { error };
      this.task = undefined;
      throw error;
    }
  }

  private drop(): void {
    this.task?.return(undefined as Result);
    this.task = undefined;
  }
}
