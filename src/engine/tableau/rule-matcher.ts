import type { DataArgument, IndividualArgument, OfKind } from "../../ontology/model.js";
import type { NormalSwrlAtom } from "../../ontology/normal-form/normal-axiom.js";
import { inverseOf } from "../../ontology/normal-form/role-id.js";
import { roleOf } from "../../ontology/normal-form/role.js";
import type { Literal } from "../../rdf/term.js";
import { valueKey } from "../../rdf/xsd/value.js";
import { Choice, type Step } from "./choice.js";
import type { CompletionGraph } from "./completion-graph.js";
import { type Dependencies, NONE, union, unionOf } from "./dependencies.js";
import type { Fact, Node } from "./node.js";
import type { Rule } from "./rule-plan.js";
import type { RuleValues } from "./rule-values.js";

/** What each match rests on, while its variables are bound. Undefined stands for a candidate that did not match. */
type Matches = Generator<Dependencies | undefined, void, void>;

/** Finds the matches of a rule's body whose conclusions do not hold. The graph may grow between two of them. */
export class RuleMatcher {
  private readonly nodes = new Map<string, Node>();
  private readonly literals = new Map<string, Literal>();

  constructor(
    private readonly graph: CompletionGraph,
    private readonly rule: Rule,
    /** What the variables range over, and what that rests on. */
    private readonly domain: ReadonlyMap<Node, Dependencies>,
    private readonly values: RuleValues,
  ) {}

  *violations(): Generator<Step, void> {
    const { conditions, conclusions } = this.rule;
    const stack = [{ matches: once(NONE), premises: NONE }];
    for (let top = stack.at(-1); top !== undefined; top = stack.at(-1)) {
      const match = top.matches.next();
      if (match.done === true) {
        stack.pop();
      } else if (match.value !== undefined) {
        const premises = union(top.premises, match.value);
        const condition = conditions.at(stack.length - 1);
        if (condition !== undefined) stack.push({ matches: this.match(condition), premises });
        else if (conclusions.length === 0) yield this.violation(undefined, premises) ?? "busy";
        else for (const conclusion of conclusions) yield this.violation(conclusion, premises) ?? "busy";
      }
      yield "busy";
    }
  }

  private *match(atom: NormalSwrlAtom): Matches {
    const { rules } = this.graph;
    switch (atom.kind) {
      case "ClassAtom": {
        const id = rules.classId(atom.class);
        for (const { node, dependencies } of this.candidates(atom.argument)) {
          const membership = node.classes.get(id);
          yield membership === undefined ? undefined : union(dependencies, membership);
        }
        return;
      }
      case "ObjectPropertyAtom":
        return yield* this.matchEdge(atom);
      case "DataPropertyAtom":
        return yield* this.matchValue(atom);
      case "SameIndividualAtom":
        for (const { node, dependencies } of this.candidates(atom.first)) {
          yield* this.bindNode(atom.second, node, dependencies);
        }
        return;
      case "BuiltInAtom": {
        const [first, ...rest] = atom.arguments;
        if (this.isBound(first)) return yield this.test(atom) === true ? NONE : undefined;
        const result = this.values.compute(atom.builtin, this.literalsOf(rest));
        if (result !== undefined) yield* this.bindLiteral(first, result, NONE);
        return;
      }
      case "DataRangeAtom":
        return yield this.test(atom) === true ? NONE : undefined;
      case "DifferentIndividualsAtom":
        throw new Error("a plan has differentFrom among its conditions");
    }
  }

  private *matchEdge({ property, subject, object }: OfKind<NormalSwrlAtom, "ObjectPropertyAtom">): Matches {
    const role = this.graph.rules.roleId(roleOf(property));
    const [from, along, to] = this.isBound(subject) ? [subject, role, object] : [object, inverseOf(role), subject];
    for (const source of this.candidates(from)) {
      const neighbours = source.node.neighbours(along);
      for (const target of this.isBound(to) ? [this.nodeOf(to).node] : neighbours.keys()) {
        const edge = neighbours.get(target);
        if (edge !== undefined) yield* this.bindNode(to, target, union(source.dependencies, edge));
      }
      yield undefined;
    }
  }

  private *matchValue({ property, subject, value }: OfKind<NormalSwrlAtom, "DataPropertyAtom">): Matches {
    const role = this.graph.rules.roleId(property);
    for (const source of this.candidates(subject)) {
      for (const [target, edge] of source.node.neighbours(role)) {
        const literal = target.isActive ? this.values.literalOf(target) : undefined;
        if (literal !== undefined) yield* this.bindLiteral(value, literal, union(source.dependencies, edge));
      }
      yield undefined;
    }
  }

  /** The argument's node. An unbound variable is bound to each node of the domain in turn. */
  private *candidates(argument: IndividualArgument): Generator<Fact, void, void> {
    if (typeof argument === "string" || this.isBound(argument)) return yield this.nodeOf(argument);
    for (const [node, dependencies] of this.domain) {
      this.nodes.set(argument.name, node);
      if (node.isActive) yield { node, dependencies };
    }
    this.nodes.delete(argument.name);
  }

  private *bindNode(argument: IndividualArgument, node: Node, premises: Dependencies): Matches {
    if (typeof argument === "string" || this.isBound(argument)) {
      const given = this.nodeOf(argument);
      return yield given.node === node ? union(premises, given.dependencies) : undefined;
    }
    const naming = node.isActive ? this.domain.get(node) : undefined;
    this.nodes.set(argument.name, node);
    yield naming === undefined ? undefined : union(premises, naming);
    this.nodes.delete(argument.name);
  }

  private *bindLiteral(argument: DataArgument, literal: Literal, premises: Dependencies): Matches {
    if (typeof argument === "string" || this.isBound(argument)) {
      return yield this.values.areSame(this.literalOf(argument), literal) === true ? premises : undefined;
    }
    this.literals.set(argument.name, literal);
    yield premises;
    this.literals.delete(argument.name);
  }

  private violation(conclusion: NormalSwrlAtom | undefined, premises: Dependencies): Choice | undefined {
    const pairs = this.rule.unlessEqual.map((pair) => pair.map((argument) => this.nodeOf(argument)));
    if (pairs.some(([first, second]) => first.node === second.node)) return undefined;
    const choice = new Choice(union(premises, unionOf(pairs.flat().map(({ dependencies }) => dependencies))));
    if (conclusion !== undefined && !this.offer(conclusion, choice)) return undefined;
    for (const [first, second] of pairs) choice.offerMerge(this.graph, first.node, second.node);
    return choice;
  }

  /** Adds to the choice what would make the conclusion hold. False if there is no call for that. */
  private offer(atom: NormalSwrlAtom, choice: Choice): boolean {
    const { graph } = this;
    const { rules } = graph;
    const use = ({ node, dependencies }: Fact) => {
      choice.restOn(dependencies);
      return node;
    };
    switch (atom.kind) {
      case "ClassAtom": {
        const [node, id] = [use(this.nodeOf(atom.argument)), rules.classId(atom.class)];
        choice.alternatives.push({ apply: (dependencies) => graph.addClass(node, id, dependencies) });
        return !node.classes.has(id);
      }
      case "ObjectPropertyAtom": {
        const [from, to] = [use(this.nodeOf(atom.subject)), use(this.nodeOf(atom.object))];
        const role = rules.roleId(roleOf(atom.property));
        choice.alternatives.push({ apply: (dependencies) => graph.addEdge(from, role, to, dependencies) });
        return !from.neighbours(role).has(to);
      }
      case "DataPropertyAtom": {
        const [from, role] = [use(this.nodeOf(atom.subject)), rules.roleId(atom.property)];
        const literal = this.literalOf(atom.value);
        const present = graph.rootsByName.get(valueKey(literal))?.canonical();
        if (present !== undefined && from.neighbours(role).has(use(present))) return false;
        choice.alternatives.push({
          apply: (dependencies) => graph.addEdge(from, role, graph.nodeOf(literal).node, dependencies),
        });
        return this.values.admits(literal);
      }
      case "SameIndividualAtom": {
        const [first, second] = [use(this.nodeOf(atom.first)), use(this.nodeOf(atom.second))];
        choice.offerMerge(graph, first, second);
        return first !== second;
      }
      case "DifferentIndividualsAtom": {
        const [first, second] = [use(this.nodeOf(atom.first)), use(this.nodeOf(atom.second))];
        choice.alternatives.push({ apply: (dependencies) => graph.separate(first, second, dependencies) });
        return first === second || first.differenceFrom(second) === undefined;
      }
      case "DataRangeAtom":
      case "BuiltInAtom":
        return this.test(atom) === false;
    }
  }

  private test(atom: OfKind<NormalSwrlAtom, "DataRangeAtom" | "BuiltInAtom">): boolean | undefined {
    if (atom.kind === "DataRangeAtom") return this.values.isIn(atom.range, this.literalOf(atom.argument));
    return this.values.holds(atom.builtin, this.literalsOf(atom.arguments));
  }

  private isBound(argument: IndividualArgument | DataArgument): boolean {
    return typeof argument === "string" || this.nodes.has(argument.name) || this.literals.has(argument.name);
  }

  /** A variable's node may have been merged since it was bound. */
  private nodeOf(argument: IndividualArgument): Fact {
    return typeof argument === "string" ? this.graph.nodeOf(argument) : bound(this.nodes, argument.name).canonical();
  }

  private literalOf(argument: DataArgument): Literal {
    return typeof argument === "string" ? argument : bound(this.literals, argument.name);
  }

  private literalsOf(args: readonly DataArgument[]): Literal[] {
    return args.map((argument) => this.literalOf(argument));
  }
}

function* once(premises: Dependencies): Matches {
  yield premises;
}

function bound<Value>(bindings: ReadonlyMap<string, Value>, name: string): Value {
  const value = bindings.get(name);
  if (value === undefined) throw new Error(`a plan uses the variable ${name} before it is bound`);
  return value;
}
