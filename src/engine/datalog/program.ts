import type { Rule } from "../../ontology/rule.js";
import type { TermId } from "../../rdf/quad-sink.js";
import type { Dictionary } from "../../store/dictionary.js";
import { Digraph } from "../../store/digraph.js";
import type { Relation } from "../../store/relation.js";
import { RowBuffer } from "../../store/row-buffer.js";
import type { Run } from "../../store/run.js";
import { append } from "../../support/collections.js";
import { lazy } from "../../support/lazy.js";
import { watchMemory } from "../../support/memory.js";
import { indexBy } from "../../support/short-lists.js";
import { Numbering } from "../../support/numbering.js";
import type { Task } from "../../support/task.js";
import { type BuiltinResolver, type CompiledAtom, type CompiledRule, RuleCompiler } from "./compiled-rule.js";
import type { Predicate } from "./predicate.js";
import { isSymmetry, isTransitivity } from "./rule-shapes.js";
import { closeSymmetrically, closeTransitively } from "./transitive-closure.js";

/** An algorithm that stands in for a transitivity rule. It runs whenever its relation grows, so that is always closed. */
export interface Closure {
  readonly rule: CompiledRule;
  readonly close: (closed: Relation, added: Run) => Task<Run>;
}

export interface Writer {
  readonly rule: CompiledRule;
  readonly head: CompiledAtom;
}

/** Compiled rules, and how they depend on one another. */
export class Program {
  readonly rules: readonly CompiledRule[];
  readonly closures = new Map<Predicate, Closure>();
  /** The rules that no closure stands in for, by the predicates in their bodies. */
  readonly readers: ReadonlyMap<Predicate, readonly CompiledRule[]>;
  /** The rules with no relation in their body. */
  readonly factRules: readonly CompiledRule[];
  /** A rule's stratum is after those of all that it depends on, unless they depend on it too. */
  readonly strata: ReadonlyMap<CompiledRule, number>;

  constructor(
    rules: readonly Rule[],
    readonly dictionary: Dictionary,
    resolve: BuiltinResolver,
  ) {
    const compiler = new RuleCompiler(dictionary, resolve);
    this.rules = rules.map((rule) => compiler.compile(rule));

    const symmetric = new Set(this.rules.filter(isSymmetry).map(({ head }) => head[0].predicate));
    for (const rule of this.rules.filter(isTransitivity)) {
      const { predicate } = rule.head[0];
      this.closures.set(predicate, { rule, close: symmetric.has(predicate) ? closeSymmetrically : closeTransitively });
    }

    const evaluated = this.evaluated();
    this.readers = indexBy(evaluated, ({ body }) => body.map(({ predicate }) => predicate));
    this.factRules = evaluated.filter(({ body }) => body.length === 0);
    this.strata = stratify(evaluated);
  }

  /** The rules that no closure stands in for, by their constants. */
  readonly byConstant = lazy(() => indexBy(this.evaluated(), ({ body, head }) => constantsOf([...body, ...head])));

  /** The same by the constants in their bodies. */
  readonly byBodyConstant = lazy(() => indexBy(this.evaluated(), ({ body }) => constantsOf(body)));

  /** The ways in which rules derive each predicate from relations. */
  readonly writers = lazy((): ReadonlyMap<Predicate, readonly Writer[]> => {
    const writers = new Map<Predicate, Writer[]>();
    for (const rule of this.strata.keys()) {
      for (const head of rule.body.length > 0 ? rule.head : []) append(writers, head.predicate, { rule, head });
    }
    return writers;
  });

  private evaluated(): CompiledRule[] {
    const isReplaced = (rule: CompiledRule) =>
      (isTransitivity(rule) || isSymmetry(rule)) && this.closures.has(rule.head[0].predicate);
    return this.rules.filter((rule) => !isReplaced(rule));
  }
}

function* constantsOf(atoms: readonly CompiledAtom[]): Iterable<TermId> {
  for (const { operands } of atoms) {
    for (const operand of operands) if (operand >= 0) yield operand;
  }
}

/** Orders the components of the graph in which a rule points to its body's predicates, and those to their rules. */
function stratify(rules: readonly CompiledRule[]): Map<CompiledRule, number> {
  const nodes = new Numbering<CompiledRule | Predicate>();
  const edges = new RowBuffer(2);
  for (const rule of rules) {
    watchMemory();
    const node = nodes.of(rule);
    for (const { predicate } of rule.body) edges.add(node, nodes.of(predicate));
    for (const { predicate } of rule.head) edges.add(nodes.of(predicate), node);
  }

  const strata = new Map<CompiledRule, number>();
  for (const [stratum, members] of new Digraph(nodes.items.length, edges.take()).components().entries()) {
    for (const member of members) {
      const node = nodes.items[member];
      if (typeof node !== "number") strata.set(node, stratum);
    }
  }
  return strata;
}
