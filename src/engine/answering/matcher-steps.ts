/** Matchers as generators, for code that combines several of them. */
import type { Task } from "../../support/task.js";
import { DONE, MATCH, type Outcome, PAUSE } from "../datalog/join.js";
import type { Matcher } from "./graph.js";

export type Steps = Generator<typeof MATCH | typeof PAUSE, void, void>;

export function* stepsOf(matcher: Matcher, registers: Int32Array): Steps {
  matcher.start(registers);
  for (let outcome = matcher.advance(registers); outcome !== DONE; outcome = matcher.advance(registers)) yield outcome;
}

export function* hasMatch(matcher: Matcher, registers: Int32Array): Generator<typeof PAUSE, boolean, void> {
  for (const outcome of stepsOf(matcher, registers)) {
    if (outcome === MATCH) return true;
    yield PAUSE;
  }
  return false;
}

export function* pausing<Result>(task: Task<Result>): Generator<typeof PAUSE, Result, void> {
  for (let step = task.next(); ; step = task.next()) {
    if (step.done) return step.value;
    yield PAUSE;
  }
}

export function matcherOf(steps: (registers: Int32Array) => Steps): Matcher {
  let running: Steps | undefined;
  return {
    start(registers) {
      running = steps(registers);
    },
    advance: (): Outcome => running?.next().value ?? DONE,
  };
}
