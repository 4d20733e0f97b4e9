import { type Gap, Gaps } from "../../engine/answering/completeness.js";
import type { BasicGraphPattern, Graph, PatternAnswers } from "../../engine/answering/graph.js";
import type { Register } from "../../engine/datalog/join-plan.js";
import type { Variable } from "../../rdf/term.js";
import type { Dictionary } from "../../store/dictionary.js";
import { getOrCreate } from "../../support/collections.js";
import type { Task } from "../../support/task.js";
import type { QueryTerms } from "../query-terms.js";
import type { Name, Names } from "./mentions.js";
import type { Meter } from "./meter.js";
import type { QueryDataset } from "./query-dataset.js";

/** A register that nothing writes. */
export const NEVER_BOUND: Register = 0;

/** What all parts of one query share. */
export class Evaluation {
  readonly gaps = new Gaps();
  readonly preparations: Task<unknown>[] = [];
  readonly now = new Date();
  registerCount = NEVER_BOUND + 1;
  /** How many of the patterns planned so far may miss answers. */
  incompletePatterns = 0;

  constructor(
    readonly dictionary: Dictionary,
    readonly dataset: QueryDataset,
    readonly terms: QueryTerms,
    readonly meter: Meter,
    readonly linkingBlankNodes: Names,
    readonly baseIri: string | undefined,
  ) {}

  newRegister(): Register {
    return this.registerCount++;
  }

  /** Plans something under a construct that can turn a missing answer into a wrong one. */
  nonMonotonic<Planned>(construct: string, plan: () => Planned): Planned {
    const before = this.incompletePatterns;
    const planned = plan();
    if (this.incompletePatterns > before) {
      const reason = "rows may be wrong, not only missing, because an incomplete pattern stands under";
      this.gaps.add("pattern", reason, [construct]);
    }
    return planned;
  }
}

export const PATH_END_GAP: Gap = {
  kind: "pattern",
  reason: "a blank node at the end of a property path matches only what has a name",
  items: [],
};

/** What names and patterns mean at one place in a query. It serves as the context of expressions. */
export class Scope {
  readonly terms: QueryTerms;
  readonly meter: Meter;
  readonly now: Date;
  readonly baseIri: string | undefined;

  constructor(
    readonly evaluation: Evaluation,
    private readonly registersByName = new Map<Name, Register>(),
    private readonly substitutes: ReadonlyMap<Register, Register> = new Map(),
    /** Inside GRAPH, the register for the name of the active graph. No variable has it. */
    readonly activeGraph?: Register,
  ) {
    ({ terms: this.terms, meter: this.meter, now: this.now, baseIri: this.baseIri } = evaluation);
  }

  register(name: Name): Register {
    return getOrCreate(this.registersByName, name, () => this.evaluation.newRegister());
  }

  registers(names: Iterable<Name>): Register[] {
    return [...names].map((name) => this.register(name));
  }

  /** Notes what a blank node at the end of a path may miss, since paths visit only what has a name. */
  notePathEnd(): void {
    if (this.activeGraph !== undefined || !this.evaluation.dataset.impliesUnnamed) return;
    this.evaluation.gaps.addAll([PATH_END_GAP]);
    this.evaluation.incompletePatterns++;
  }

  /** A variable that no query can spell. */
  newVariable(): Variable {
    const register = this.evaluation.newRegister();
    const name: Variable = `? ${register}`;
    this.registersByName.set(name, register);
    return name;
  }

  /** The register that has the term, if any, which an enclosing EXISTS puts in this one's place. */
  substitute(register: Register): Register {
    return this.substitutes.get(register) ?? NEVER_BOUND;
  }

  substituting(substitutes: ReadonlyMap<Register, Register>): Scope {
    return new Scope(this.evaluation, this.registersByName, substitutes, this.activeGraph);
  }

  /** The scope of a subquery, which shares only what it projects. */
  projecting(variables: readonly Variable[]): Scope {
    const shared = new Map<Name, Register>(variables.map((name) => [name, this.register(name)]));
    return new Scope(this.evaluation, shared, this.substitutes, this.activeGraph);
  }

  inGraph(activeGraph: Register): Scope {
    return new Scope(this.evaluation, this.registersByName, this.substitutes, activeGraph);
  }

  /** Asks the active graph, and notes the gaps. */
  answers(pattern: BasicGraphPattern): PatternAnswers {
    const { evaluation, activeGraph } = this;
    const { dataset } = evaluation;
    const graph: Graph = activeGraph === undefined ? dataset.defaultGraph : dataset.namedGraph(activeGraph);
    const answers = graph.answers(pattern);
    if (answers.preparation !== undefined) evaluation.preparations.push(answers.preparation);
    evaluation.gaps.addAll(answers.gaps);
    if (answers.gaps.length > 0 || (activeGraph === undefined && dataset.isDefaultIncomplete)) {
      evaluation.incompletePatterns++;
    }
    return answers;
  }
}
