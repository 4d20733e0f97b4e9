import { MATCH, PAUSE } from "../../engine/datalog/join.js";
import type { Register } from "../../engine/datalog/join-plan.js";
import { NO_TERM, type TermId } from "../../rdf/quad-sink.js";
import { RowTable } from "../../store/row-table.js";
import { hasMatch } from "./combinators.js";
import type { Meter } from "./meter.js";
import { type Matches, type Plan, type Registers, type Work } from "./plan.js";
import { NEVER_BOUND, type Scope } from "./scope.js";

/** An end of a path. `inStep` is the register for the same end of one step. */
export type End = { readonly inStep: Register } & (
  | { readonly kind: "term"; readonly id: TermId }
  | { readonly kind: "variable"; readonly register: Register; readonly substitute: Register }
);

interface ClosurePattern {
  readonly subject: End;
  readonly object: End;
  readonly step: Plan;
  /** Binds the subject of a step to the graph's nodes. Given if a path between two variables can have length zero. */
  readonly nodes: Plan | undefined;
  readonly isReflexive: boolean;
  readonly isTransitive: boolean;
}

/** How many times as many pairs a closure is expected to have as its step. */
const EXPECTED_GROWTH = 4;

/** `*`, `+` and `?`: each pair of connected ends once. The active graph must be bound on entry. */
export function closure(pattern: ClosurePattern, scope: Scope): Plan {
  const { subject, object, step, nodes } = pattern;
  const { meter, activeGraph = NEVER_BOUND } = scope;
  const search = meter.hold(new Search(pattern, activeGraph, meter));
  const bound = new Set([subject, object].flatMap((end) => (end.kind === "variable" ? [end.register] : [])));

  function* run(registers: Int32Array): Matches {
    const [from, to] = [valueAt(subject, registers), valueAt(object, registers)];
    if (from === NO_TERM && to === NO_TERM) return yield* fromEveryStart(registers);
    // A search from a constant serves every outer solution.
    const isForward = to === NO_TERM || (from !== NO_TERM && (subject.kind === "term" || object.kind !== "term"));
    const start = isForward ? from : to;
    // Variables range over the nodes of the graph, though any term that is written out is connected to itself.
    if (nodes !== undefined && !isTerm(subject, registers) && !isTerm(object, registers)) {
      registers[subject.inStep] = start;
      const isNode = yield* hasMatch(nodes.run(registers));
      registers[subject.inStep] = NO_TERM;
      if (!isNode) return;
    }
    yield* fromStart(start, isForward, registers);
  }

  function* fromStart(start: TermId, isForward: boolean, registers: Int32Array): Matches {
    if (meter.step()) yield PAUSE;
    search.begin(start, isForward, registers);
    const far = isForward ? object : subject;
    const goal = valueAt(far, registers);
    if (far.kind === "term" || goal !== NO_TERM) {
      while (!search.has(goal) && !search.isFinished) yield* search.expand(registers);
      if (search.has(goal)) yield MATCH;
      return;
    }
    try {
      for (let position = 0; ; position++) {
        while (position === search.reached.size && !search.isFinished) yield* search.expand(registers);
        if (position === search.reached.size) return;
        registers[far.register] = search.reached.cell(position, 0);
        yield MATCH;
        if (meter.step()) yield PAUSE;
      }
    } finally {
      registers[far.register] = NO_TERM;
    }
  }

  function* fromEveryStart(registers: Int32Array): Matches {
    if (subject.kind === "term") return;
    const starts = meter.hold(new RowTable(1));
    try {
      yield* collect(nodes ?? step, subject.inStep, starts, registers);
      for (let position = 0; position < starts.size; position++) {
        registers[subject.register] = starts.cell(position, 0);
        yield* fromStart(registers[subject.register], true, registers);
      }
    } finally {
      registers[subject.register] = NO_TERM;
      meter.release(starts);
    }
  }

  function estimate(given: Registers): number {
    const known = [subject, object].filter((end) => end.kind === "term" || given.has(end.register));
    if (known.length === 2) return 1;
    const steps = step.estimate(new Set([...known.map((end) => end.inStep), activeGraph]));
    const empty = known.length === 0 && nodes !== undefined ? nodes.estimate(new Set([activeGraph])) : 1;
    return steps * (pattern.isTransitive ? EXPECTED_GROWTH : 1) + empty;
  }

  return { run, estimate, certain: bound, possible: bound };
}

function valueAt(end: End, registers: Int32Array): TermId {
  return end.kind === "term" ? end.id : registers[end.register];
}

function isTerm(end: End, registers: Int32Array): boolean {
  return end.kind === "term" || registers[end.substitute] !== NO_TERM;
}

/** A row for looking up one term. It is never held over a pause. */
const cell = new Int32Array(1);

function* collect(plan: Plan, register: Register, terms: RowTable, registers: Int32Array): Work<void> {
  for (const outcome of plan.run(registers)) {
    if (outcome === PAUSE) {
      yield PAUSE;
    } else {
      cell[0] = registers[register];
      terms.add(cell);
    }
  }
}

/** A breadth-first search that goes only as far as it is asked to, and resumes if it is begun again at the same place. */
class Search {
  /** In order of discovery, so it is the queue too. */
  reached = new RowTable(1);
  private start = NO_TERM;
  private graph = NO_TERM;
  private isForward = true;
  /** The position in `reached` of the next term to expand, or -1 for the start. */
  private next = -1;

  constructor(
    private readonly pattern: ClosurePattern,
    private readonly activeGraph: Register,
    private readonly meter: Meter,
  ) {}

  get bytes(): number {
    return this.reached.bytes;
  }

  get isFinished(): boolean {
    return this.next >= (this.pattern.isTransitive ? this.reached.size : 0);
  }

  has(term: TermId): boolean {
    cell[0] = term;
    return this.reached.find(cell) >= 0;
  }

  begin(start: TermId, isForward: boolean, registers: Int32Array): void {
    const graph = registers[this.activeGraph];
    if (start === this.start && isForward === this.isForward && graph === this.graph) return;
    this.start = start;
    this.isForward = isForward;
    this.graph = graph;
    this.next = -1;
    this.reached = new RowTable(1);
    cell[0] = start;
    if (this.pattern.isReflexive) this.reached.add(cell);
  }

  *expand(registers: Int32Array): Work<void> {
    const { subject, object, step } = this.pattern;
    const isFirst = this.next < 0;
    const term = isFirst ? this.start : this.reached.cell(this.next, 0);
    this.next++;
    if (!isFirst && term === this.start) return;
    if (this.meter.step()) yield PAUSE;
    const near = (this.isForward ? subject : object).inStep;
    registers[near] = term;
    yield* collect(step, (this.isForward ? object : subject).inStep, this.reached, registers);
    registers[near] = NO_TERM;
  }
}
