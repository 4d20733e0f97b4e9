/** The rules that a rewriting derives, as axioms of the model. */
import { intersection, some, someValue, subClassOf } from "../ontology/expressions.js";
import type { Axiom, ClassExpression, DataRange, SwrlAtom } from "../ontology/model.js";
import type { Spelling } from "../ontology/normal-form/denormalise.js";
import { inverse } from "../ontology/normal-form/role.js";
import type { Argument, BuiltinAtom, HeadAtom, RelationAtom, Rule } from "../ontology/rule.js";
import { type Iri, isLiteral, isVariable } from "../rdf/term.js";
import { OWL, RDFS } from "../rdf/vocabulary.js";
import { product } from "./conditions.js";
import { swrlVariable } from "./swrl.js";

export class RollUp {
  constructor(
    private readonly spelling: Spelling,
    private readonly dataProperties: ReadonlySet<Iri>,
  ) {}

  /** Inclusions if the body is a tree and the head a class or a clash; otherwise a SWRL rule. */
  axiomsOf(rule: Rule): Axiom[] {
    const relations = rule.body.filter((atom) => atom.kind === "relation");
    const tests = rule.body.filter((atom) => atom.kind === "builtin");
    const head = rule.head.at(0) ?? { kind: "relation", predicate: OWL.Nothing, args: [relations[0].args[0]] };
    if (rule.head.length <= 1 && head.kind === "relation" && head.args.length === 1) {
      const unused = new Set(relations);
      const cases = this.casesAt(head.args[0], unused, tests, new Set());
      const sup = this.spelling.class(head.predicate);
      if (cases !== undefined && unused.size === 0) return cases.map((sub) => subClassOf(sub, sup));
    }

    const rangeAtoms = tests.flatMap((test): SwrlAtom[] =>
      this.rangesOf(test).map((range) => ({ kind: "DataRangeAtom", range, argument: variableOf(test.args[0]) })),
    );
    const body = [...relations.map((atom) => this.swrlAtom(atom)), ...rangeAtoms];
    return [{ kind: "DLSafeRule", body, head: rule.head.map((atom) => this.swrlAtom(atom)) }];
  }

  /** Takes the atoms of the tree below `node` out of `unused`. Undefined if they form a cycle. */
  private casesAt(
    node: Argument,
    unused: Set<RelationAtom>,
    tests: readonly BuiltinAtom[],
    visited: Set<Argument>,
  ): ClassExpression[] | undefined {
    if (visited.has(node) || !isVariable(node)) return undefined;
    visited.add(node);
    const conjuncts: ClassExpression[][] = [];
    for (const atom of unused) {
      if (!atom.args.includes(node)) continue;
      unused.delete(atom);
      const name = this.spelling.class(atom.predicate);
      const [subject, object] = atom.args;
      if (atom.args.length === 1) {
        conjuncts.push([name]);
      } else if (this.dataProperties.has(name)) {
        if (visited.has(object) || !isVariable(object)) return undefined;
        visited.add(object);
        const operands = tests.filter(({ args }) => args[0] === object).flatMap((test) => this.rangesOf(test));
        const range: DataRange =
          operands.length > 1 ? { kind: "DataIntersectionOf", operands } : (operands.at(0) ?? RDFS.Literal);
        conjuncts.push(someValue(name, range));
      } else {
        const fillers = this.casesAt(subject === node ? object : subject, unused, tests, visited);
        if (fillers === undefined) return undefined;
        conjuncts.push(fillers.map((filler) => some(subject === node ? name : inverse(name), filler)));
      }
    }
    return product(conjuncts).map(intersection);
  }

  /** What a test asks of its first argument. `visible` asks nothing of the individuals that a store has. */
  private rangesOf({ builtin, args }: BuiltinAtom): DataRange[] {
    if (builtin.name === "visible") return [];
    if (builtin.name === "inRange") return [this.spelling.range(builtin.range)];
    if (builtin.name === "sameValue" && isLiteral(args[1])) return [{ kind: "DataOneOf", literals: [args[1]] }];
    throw new Error(`a derived rule has the built-in ${builtin.name}`);
  }

  private swrlAtom(atom: HeadAtom): SwrlAtom {
    const [first, second] = atom.args.map(variableOf);
    if (atom.kind === "equality") return { kind: "SameIndividualAtom", first, second };
    const name = this.spelling.class(atom.predicate);
    if (atom.args.length === 1) return { kind: "ClassAtom", class: name, argument: first };
    return this.dataProperties.has(name)
      ? { kind: "DataPropertyAtom", property: name, subject: first, value: second }
      : { kind: "ObjectPropertyAtom", property: name, subject: first, object: second };
  }
}

function variableOf(argument: Argument) {
  if (!isVariable(argument)) throw new Error(`a derived rule has the constant ${argument}`);
  return swrlVariable(argument.slice(1));
}
