/**
 * A hypertableau for SROIQ(D), after Motik, Shearer and Horrocks, "Hypertableau Reasoning for Description Logics".
 * It keeps a model of the axioms between tests. A test adds its assumptions to that model, revises only the choices
 * that they contradict, and is undone when the next one starts.
 */
import { type NormalAxiom, SOME_INDIVIDUAL } from "../../ontology/normal-form/normal-axiom.js";
import type { Uncovered } from "../../rewriter/rule-set.js";
import type { Task } from "../../support/task.js";
import { assume, type Assumption, factsOf } from "./assumptions.js";
import type { Choice } from "./choice.js";
import { CompletionGraph } from "./completion-graph.js";
import { Counting } from "./counting.js";
import { DataValues } from "./data-values.js";
import { type Dependencies, union } from "./dependencies.js";
import { Expansion } from "./expansion.js";
import { Model } from "./model.js";
import { prepareAxioms } from "./prepare-axioms.js";
import { Propagation } from "./propagation.js";
import { RuleBase } from "./rule-base.js";
import { RulePasses } from "./rule-passes.js";

export type { Assumption };

export type Verdict =
  /** The model can be read until the next test starts. */
  | { readonly kind: "satisfiable"; readonly model: Model }
  | { readonly kind: "unsatisfiable" }
  /** With a model, that is one of all axioms but the `uncovered`, and of all data values but some undecided ones. */
  | { readonly kind: "unknown"; readonly reason: string; readonly model?: Model };

export interface TableauOptions {
  /** Whether one individual may serve all parents along a reuse-safe role. Paths through it then prove nothing. */
  readonly reuse?: boolean;
  readonly maxNodes?: number;
}

/** A choice with alternatives left to try. Its level is its position among the open ones. */
interface Branch {
  readonly choice: Choice;
  readonly mark: number;
  /** Whether it was opened outside a test. */
  readonly isUnassumed: boolean;
  tried: number;
  /** What the failure of each alternative tried rests on. */
  readonly failures: Dependencies[];
}

/** A state to return to. */
interface Checkpoint {
  readonly mark: number;
  readonly levels: number;
}

const MAX_NODES = 500_000;
const MAX_CHANGES = 20_000_000;
/** Each backjump records all of a choice's failures anew. That only prunes, and in a long enumeration costs more. */
const MAX_REFUTED = 256;
const FACTS_PER_STEP = 256;
const STEPS_BETWEEN_PAUSES = 16;

export class Tableau {
  /** The axioms that a model found may fail to satisfy. If there are any, nothing is called satisfiable. */
  readonly uncovered: readonly Uncovered[];
  readonly statistics = { tests: 0, backjumps: 0 };
  private readonly graph: CompletionGraph;
  private readonly values: DataValues;
  private readonly counting: Counting;
  private readonly propagation: Propagation;
  private readonly expansion: Expansion;
  private readonly passes: RulePasses;
  private readonly branches: Branch[] = [];
  /** The last state in which nothing was assumed. Absent outside a test. */
  private checkpoint: Checkpoint | undefined;
  private assumptions: readonly Assumption[] = [];
  private isInconsistent = false;
  private isOutOfRoom = false;

  constructor(normalForm: readonly NormalAxiom[], { reuse = true, maxNodes = MAX_NODES }: TableauOptions = {}) {
    const prepared = prepareAxioms(normalForm);
    this.uncovered = prepared.uncovered;
    this.graph = new CompletionGraph(new RuleBase(prepared, reuse));
    this.passes = new RulePasses(this.graph);
    this.values = new DataValues(this.graph);
    this.counting = new Counting(this.graph);
    this.propagation = new Propagation(this.graph, this.counting, this.values);
    this.expansion = new Expansion(this.graph, this.values, (nodes) => {
      this.isOutOfRoom = this.graph.size + nodes > maxNodes;
      return !this.isOutOfRoom;
    });
    this.graph.nodeOf(SOME_INDIVIDUAL);
    for (const axiom of prepared.index.axioms) assume(this.graph, factsOf(axiom));
  }

  /** Whether the axioms have a model in which the assumptions hold. `deadline` is a value of `performance.now()`. */
  *test(assumptions: readonly Assumption[], deadline: number): Task<Verdict> {
    this.statistics.tests++;
    this.returnToCheckpoint();
    const base = this.isInconsistent ? ({ kind: "unsatisfiable" } as const) : yield* this.search(deadline);
    this.isInconsistent = base.kind === "unsatisfiable";
    if (assumptions.length === 0 || !("model" in base)) return base;

    this.checkpoint = { mark: this.graph.trail.mark(), levels: this.branches.length };
    this.assumptions = assumptions;
    assume(this.graph, assumptions);
    return yield* this.search(deadline);
  }

  private returnToCheckpoint(): void {
    if (this.checkpoint === undefined) return;
    this.undoTo(this.checkpoint.mark);
    this.branches.length = this.checkpoint.levels;
    this.checkpoint = undefined;
    this.assumptions = [];
  }

  private undoTo(mark: number): void {
    this.graph.undoTo(mark);
    this.passes.abandon();
  }

  private *search(deadline: number): Task<Verdict> {
    const { graph } = this;
    this.isOutOfRoom = false;
    for (let steps = 1; ; steps++) {
      if (graph.clash !== undefined) {
        if (graph.clash === null) return { kind: "unsatisfiable" };
        this.backjump(graph.clash);
      } else if (graph.news.length > 0) {
        this.propagation.run(FACTS_PER_STEP);
      } else {
        const step = this.counting.next() ?? this.expansion.next() ?? this.passes.next() ?? this.values.next();
        if (step === undefined) return this.verdictOnModel();
        if (step !== "busy") this.open(step);
      }

      if (this.isOutOfRoom || graph.trail.length > MAX_CHANGES) {
        return { kind: "unknown", reason: "the tableau ran out of memory" };
      }
      if (steps % STEPS_BETWEEN_PAUSES !== 0) continue;
      if (performance.now() > deadline) return { kind: "unknown", reason: "the tableau ran out of time" };
      yield;
    }
  }

  private verdictOnModel(): Verdict {
    const model = new Model(this.graph);
    const reason = this.uncovered.at(0)?.reason ?? this.passes.doubt ?? this.values.doubt;
    return reason === undefined ? { kind: "satisfiable", model } : { kind: "unknown", reason, model };
  }

  private open(choice: Choice): void {
    const { alternatives, dependencies } = choice;
    if (alternatives.length === 0) return this.graph.fail(dependencies);
    if (alternatives.length === 1) return alternatives[0].apply(dependencies);
    const [mark, isUnassumed] = [this.graph.trail.mark(), this.checkpoint === undefined];
    const level = this.branches.push({ choice, mark, isUnassumed, tried: 1, failures: [] }) - 1;
    alternatives[0].apply({ level, rest: dependencies });
  }

  /** Returns to the latest choice that the clash rests on, past all later ones, and takes its next alternative. */
  private backjump({ level, rest }: NonNullable<Dependencies>): void {
    const { graph, branches } = this;
    const branch = branches[level];
    const { alternatives, dependencies } = branch.choice;
    this.statistics.backjumps++;
    this.undoTo(branch.mark);
    branches.length = level + 1;

    // A choice revised under assumptions must be made afresh without them.
    const undidAssumptions = this.checkpoint !== undefined && branch.isUnassumed;
    if (undidAssumptions) this.checkpoint = { mark: branch.mark, levels: level };

    branch.failures.push(rest);
    if (branch.failures.length <= MAX_REFUTED) {
      for (const [position, failure] of branch.failures.entries()) alternatives[position].refute?.(failure);
    }
    const next = alternatives[branch.tried++];
    if (branch.tried < alternatives.length) {
      next.apply({ level, rest: dependencies });
    } else {
      branches.pop();
      next.apply(branch.failures.reduce(union, dependencies));
    }
    if (undidAssumptions) assume(graph, this.assumptions);
  }
}
