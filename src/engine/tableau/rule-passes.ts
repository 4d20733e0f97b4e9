import { isHidden, isIri } from "../../rdf/term.js";
import type { Step } from "./choice.js";
import type { CompletionGraph } from "./completion-graph.js";
import type { Dependencies } from "./dependencies.js";
import { keyViolations } from "./keys.js";
import type { Node } from "./node.js";
import { HUB } from "./prepare-axioms.js";
import { RuleMatcher } from "./rule-matcher.js";
import { RuleValues } from "./rule-values.js";

const LOOKS_PER_STEP = 64;

/**
 * Keys and DL-safe rules, which hold of named individuals only. A pass looks through all their matches, and goes on
 * while the search acts on what it finds. They are met once a whole pass has seen no change.
 */
export class RulePasses {
  /** Why the last whole pass may have missed a match. */
  doubt: string | undefined;
  private pass: Iterator<Step> | undefined;
  private readonly isNeeded: boolean;
  private readonly values: RuleValues;

  constructor(private readonly graph: CompletionGraph) {
    this.isNeeded = graph.rules.dlSafeRules.length > 0 || graph.rules.index.all("key").length > 0;
    this.values = new RuleValues(graph);
  }

  next(): Step | undefined {
    if (!this.isNeeded || (this.pass === undefined && this.graph.areRulesMet)) return undefined;
    this.pass ??= this.violations();
    for (let looks = 0; looks < LOOKS_PER_STEP; looks++) {
      const step = this.pass.next();
      if (step.done === true) {
        this.pass = undefined;
        break;
      }
      if (step.value !== "busy") return step.value;
    }
    return "busy";
  }

  /** After backtracking, what a pass has matched may be gone. */
  abandon(): void {
    this.pass = undefined;
  }

  private *violations(): Generator<Step, void> {
    const { graph, values } = this;
    const { trail, rules } = graph;
    values.doubt = undefined;
    let isClean = true;
    for (const steps of this.searches()) {
      for (const step of steps) {
        isClean &&= step === "busy";
        yield step;
      }
    }
    if (!isClean) return;
    trail.assign(graph, "areRulesMet", true);
    if (rules.dlSafeRules.length > 0) trail.assign<RulePasses, "doubt">(this, "doubt", values.doubt);
  }

  private *searches(): Generator<Iterable<Step>> {
    const { graph } = this;
    const keys = graph.rules.index.all("key");
    const withIri = this.nodesOf((name) => keys.length > 0 && isIri(name));
    for (const key of keys) yield keyViolations(graph, key, withIri);

    const { dlSafeRules, followsPaths } = graph.rules;
    const named = this.nodesOf((name) => dlSafeRules.length > 0 && !isHidden(name) && name !== HUB);
    const roots = this.nodesOf(() => followsPaths);
    for (const rule of dlSafeRules) {
      yield new RuleMatcher(graph, rule, rule.isChain ? roots : named, this.values).violations();
    }
  }

  /** The nodes of the individuals whose names pass a test, each with what it rests on that it has such a name. */
  private nodesOf(accepts: (name: string) => boolean): Map<Node, Dependencies> {
    const nodes = new Map<Node, Dependencies>();
    for (const [name, root] of this.graph.rootsByName) {
      if (root.isData || !accepts(name)) continue;
      const { node, dependencies } = root.canonical();
      if (root === node || !nodes.has(node)) nodes.set(node, dependencies);
    }
    return nodes;
  }
}
