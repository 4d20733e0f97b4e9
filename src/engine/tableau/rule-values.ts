import { sameValue } from "../../ontology/data-ranges/same-value.js";
import type { DataRange } from "../../ontology/model.js";
import { type SwrlBuiltin, swrlBuiltin } from "../../ontology/swrl-builtins/swrl-builtins.js";
import { COMPUTED_VALUES, costOfValue, TOO_MANY_VALUES } from "../../ontology/swrl-builtins/value-budget.js";
import type { Iri, Literal } from "../../rdf/term.js";
import { valueKey, valueOf } from "../../rdf/xsd/value.js";
import { LimitError } from "../../support/errors.js";
import type { CompletionGraph } from "./completion-graph.js";
import { rangesOf } from "./data-values.js";
import type { Node } from "./node.js";

const UNDECIDED = "a rule tests a value of which too little is known";

/** The tests and computations of rules. One that gives undefined for want of knowledge leaves a `doubt`. */
export class RuleValues {
  doubt: string | undefined;
  private readonly budget = { left: COMPUTED_VALUES };

  constructor(private readonly graph: CompletionGraph) {}

  /** Rules match known values. An implied one with endless choices can be none of those. */
  literalOf(node: Node): Literal | undefined {
    if (node.literal !== undefined) return node.literal;
    const choices = this.graph.rules.dataRanges.sizeBounds(rangesOf(this.graph, node)).atLeast;
    if (choices < Infinity) this.doubt = "a rule reads an implied data value that has few choices";
    return undefined;
  }

  areSame(first: Literal, second: Literal): boolean | undefined {
    return this.decided(sameValue(first, second));
  }

  isIn(range: DataRange, literal: Literal): boolean | undefined {
    return this.decided(this.graph.rules.dataRanges.contains(range, literal));
  }

  holds(name: Iri, args: readonly Literal[]): boolean | undefined {
    return this.apply(name, args, (builtin) => builtin.holds(args));
  }

  compute(name: Iri, args: readonly Literal[]): Literal | undefined {
    return this.apply(name, args, (builtin) => builtin.compute?.(args));
  }

  /** Whether the graph has the value, or may get it. */
  admits(literal: Literal): boolean {
    const { graph, budget } = this;
    if (graph.rootsByName.has(valueKey(literal))) return true;
    if (budget.left <= 0) {
      this.doubt = TOO_MANY_VALUES;
      return false;
    }
    graph.trail.assign(budget, "left", budget.left - costOfValue(literal));
    return true;
  }

  private apply<Result>(name: Iri, args: readonly Literal[], operation: (builtin: SwrlBuiltin) => Result) {
    const builtin = swrlBuiltin(name);
    try {
      const result = builtin && operation(builtin);
      const hasFailed = result === undefined || result === false;
      if (!hasFailed || args.every((literal) => valueOf(literal) !== undefined)) return result;
      this.doubt = UNDECIDED;
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      this.doubt = error.message;
    }
    return undefined;
  }

  private decided(verdict: boolean | undefined): boolean | undefined {
    if (verdict === undefined) this.doubt = UNDECIDED;
    return verdict;
  }
}
