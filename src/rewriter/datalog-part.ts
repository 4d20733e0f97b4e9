import { complementOf } from "../ontology/expressions.js";
import type { DataRange, OfKind } from "../ontology/model.js";
import type { NormalAxiom } from "../ontology/normal-form/normal-axiom.js";
import { isInverse } from "../ontology/normal-form/role.js";
import {
  type Argument,
  atom,
  type BodyAtom,
  builtin,
  equality,
  MAX_RULE_ARITY,
  type RelationAtom,
} from "../ontology/rule.js";
import { isLiteral, literal, type Variable } from "../rdf/term.js";
import { OWL, RDFS } from "../rdf/vocabulary.js";
import { roleAtom, type RuleSet } from "./rule-set.js";
import { addSwrlRule } from "./swrl-rule.js";

const [x, y, z] = ["?x", "?y", "?z"] as const;

const DEPENDENCY = "determines";

/**
 * Adds the rules that say what a normal axiom says about the individuals at hand. That is all of it, except for
 * existentials, which are left to the method in use, and for what is not Horn.
 */
export function addDatalogPart(axiom: NormalAxiom, out: RuleSet): void {
  switch (axiom.kind) {
    case "subsumption": {
      const body = [OWL.Thing, ...axiom.conjuncts].map((conjunct) => atom(conjunct, x));
      const head = [...axiom.disjuncts.map((name) => atom(name, x)), ...axiom.nominals.map((o) => equality(x, o))];
      if (head.length > 1) return out.leaveUncovered(axiom, "a disjunction is not Horn");
      return out.add(axiom, body, head);
    }
    case "atLeast":
    case "dataAtLeast":
    case "datatypeDefinition":
      return;
    case "someValues":
      return out.add(axiom, [roleAtom(axiom.role, x, y), atom(axiom.filler, y)], [atom(axiom.sup, x)]);
    case "allValues":
      return out.add(axiom, [atom(axiom.sub, x), roleAtom(axiom.role, x, y)], [atom(axiom.filler, y)]);
    case "atMost": {
      if (axiom.count > 1) return out.leaveUncovered(axiom, "a maximum cardinality above 1 is not Horn");
      const body = [atom(axiom.sub, x), roleAtom(axiom.role, x, y), atom(axiom.filler, y), builtin("resource", y)];
      if (!isInverse(axiom.role)) return addFunctionalDependency(axiom, body, [x], y, out);
      // Outside OWL 2 DL a data property can be inverse-functional, so x may be one spelling of a value.
      return addFunctionalDependency(axiom, [...body, builtin("valueOf", z, x)], [z], y, out);
    }
    case "hasValue":
      return out.add(axiom, [atom(axiom.sub, x)], [roleAtom(axiom.role, x, axiom.value)]);
    case "hasSelf":
      // R(c, c) would link all the individuals that a witness c stands for, not each to itself.
      return out.add(axiom, [atom(axiom.sub, x), builtin("visible", x)], [roleAtom(axiom.role, x, x)]);
    case "someSelf":
      return out.add(axiom, [roleAtom(axiom.role, x, x)], [atom(axiom.sup, x)]);

    case "dataSomeValues":
      return out.add(axiom, [atom(axiom.property, x, y), ...inRange(axiom.range, y)], [atom(axiom.sup, x)]);
    case "dataAllValues":
      if (axiom.range === RDFS.Literal) return;
      return out.forbid(axiom, [
        atom(axiom.sub, x),
        atom(axiom.property, x, y),
        ...inRange(complementOf(axiom.range), y),
      ]);
    case "dataAtMost": {
      if (axiom.count > 1) return out.leaveUncovered(axiom, "a maximum cardinality above 1 is not Horn");
      const values = [y, z].flatMap((value) => [atom(axiom.property, x, value), ...inRange(axiom.range, value)]);
      return out.forbid(axiom, [atom(axiom.sub, x), ...values, builtin("differentValue", y, z)]);
    }
    case "dataHasValue":
      return out.add(axiom, [atom(axiom.sub, x)], [atom(axiom.property, x, axiom.value)]);

    case "roleInclusion": {
      const path = axiom.chain.map((role, position) => roleAtom(role, pathNode(position), pathNode(position + 1)));
      return out.add(axiom, path, [roleAtom(axiom.sup, pathNode(0), pathNode(path.length))]);
    }
    case "dataInclusion":
      return out.add(axiom, [atom(axiom.sub, x, y)], [atom(axiom.sup, x, y)]);
    case "disjointRoles":
      return out.forbid(axiom, [roleAtom(axiom.first, x, y), roleAtom(axiom.second, x, y)]);
    case "disjointDataProperties":
      return out.forbid(axiom, [atom(axiom.first, x, y), atom(axiom.second, x, z), builtin("sameValue", y, z)]);
    case "key":
      return addKey(axiom, out);
    case "rule":
      return addSwrlRule(axiom, out);
    default:
      return addFacts(axiom, out);
  }
}

function addFacts(axiom: OfKind<NormalAxiom, "classFacts" | "propertyFact" | "same">, out: RuleSet): void {
  switch (axiom.kind) {
    case "classFacts": {
      const facts = axiom.individuals.map((individual) => atom(axiom.class, individual));
      return out.add(axiom, [], facts);
    }
    case "propertyFact":
      return out.add(axiom, [], [roleAtom(axiom.role, axiom.subject, axiom.object)]);
    case "negativePropertyFact": {
      const { role, subject, object } = axiom;
      if (!isLiteral(object)) return out.forbid(axiom, [roleAtom(role, subject, object)]);
      return out.forbid(axiom, [roleAtom(role, subject, y), builtin("sameValue", y, object)]);
    }
    case "same": {
      const equalities = axiom.individuals.map((individual) => equality(axiom.individuals[0], individual));
      return out.add(axiom, [], equalities);
    }
    case "different": {
      // Numbering the members takes n facts, where pairing them would take n².
      const member = out.newHelper("different");
      const facts = axiom.individuals.map((individual, position) => atom(member, individual, literal(`${position}`)));
      out.add(axiom, [], facts);
      return out.forbid(axiom, [atom(member, x, y), atom(member, x, z), builtin("differentValue", y, z)]);
    }
  }
}

/** Under the Direct Semantics a key concerns named individuals only, and their named or literal values. */
function addKey(axiom: OfKind<NormalAxiom, "key">, out: RuleSet): void {
  const { roles, dataProperties } = axiom;
  if (roles.length + dataProperties.length >= MAX_RULE_ARITY) {
    return out.leaveUncovered(axiom, `a key has more than ${MAX_RULE_ARITY - 1} properties`);
  }
  const individuals = roles.map((_, position): Variable => `?individual${position}`);
  const values = dataProperties.map((_, position): Variable => `?value${position}`);
  const body = [
    atom(axiom.class, x),
    builtin("named", x),
    ...roles.flatMap((role, position) => [
      roleAtom(role, x, individuals[position]),
      builtin("named", individuals[position]),
    ]),
    ...dataProperties.flatMap((property, position) => [
      atom(property, x, `?spelling${position}`),
      builtin("valueOf", values[position], `?spelling${position}`),
    ]),
  ];
  addFunctionalDependency(axiom, body, [...individuals, ...values], x, out);
}

/** All matches of the body that agree on `key` agree on `dependent`. The engine runs this shape in linear time. */
function addFunctionalDependency(
  axiom: NormalAxiom,
  body: readonly BodyAtom[],
  key: readonly Variable[],
  dependent: Variable,
  out: RuleSet,
): void {
  const helper = out.newHelper(DEPENDENCY);
  const row = (last: Argument): RelationAtom => atom(helper, ...key, last);
  out.add(axiom, body, [row(dependent)]);
  out.add(axiom, [row("?one"), row("?other")], [equality("?one", "?other")]);
}

/** Whether it is the relation between the two rules of a functional dependency, which no other rule mentions. */
export function isDependencyHelper(predicate: string): boolean {
  return predicate.startsWith(`!${DEPENDENCY}`);
}

/** A single value is looked up by its spellings, where any other range is a test. */
export function inRange(range: DataRange, value: Argument): BodyAtom[] {
  if (range === RDFS.Literal) return [];
  const isSingle = typeof range !== "string" && range.kind === "DataOneOf" && range.literals.length === 1;
  return [isSingle ? builtin("sameValue", value, range.literals[0]) : builtin({ name: "inRange", range }, value)];
}

export function pathNode(position: number): Variable {
  return `?x${position}`;
}
