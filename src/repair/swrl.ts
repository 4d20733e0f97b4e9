/** Axioms as SWRL rules over named classes and properties. */
import { complementOf } from "../ontology/expressions.js";
import type {
  Axiom,
  ClassExpression,
  DataArgument,
  IndividualArgument,
  ObjectPropertyExpression,
  SwrlAtom,
  SwrlRule,
  SwrlVariable,
} from "../ontology/model.js";
import { iri, type Resource } from "../rdf/term.js";
import { OWL, RDFS } from "../rdf/vocabulary.js";

export const VARIABLE_NAMESPACE = "urn:scops:variable#";

export function swrlVariable(name: string): SwrlVariable {
  return { kind: "Variable", name: iri(VARIABLE_NAMESPACE + name) };
}

/** A rule that gives the same facts as the axiom. Undefined for an axiom that is not of a shape that repairs have. */
export function asSwrl(axiom: Axiom): SwrlRule | undefined {
  switch (axiom.kind) {
    case "DLSafeRule": {
      const rule = new RuleBuilder([...axiom.body, ...axiom.head]);
      for (const atom of axiom.body) {
        if (atom.kind === "ClassAtom") rule.require(atom.class, atom.argument);
        else rule.body.push(atom);
      }
      return rule.concluding(axiom.head);
    }
    case "SubClassOf": {
      const rule = new RuleBuilder([]);
      const root = rule.newVariable();
      rule.require(axiom.sub, root);
      const head = rule.conclusion(axiom.sup, root);
      return head && rule.concluding([head]);
    }
    case "ClassAssertion": {
      const rule = new RuleBuilder([]);
      const head = rule.conclusion(axiom.class, axiom.individual);
      return head && rule.concluding([head]);
    }
    default:
      return undefined;
  }
}

/** The same for a domain, a range or an inclusion of object properties. */
export function propertyAxiomAsSwrl(axiom: Axiom): SwrlRule | undefined {
  const rule = new RuleBuilder([]);
  const start = rule.newVariable();
  switch (axiom.kind) {
    case "ObjectPropertyDomain":
    case "ObjectPropertyRange": {
      const end = rule.successor(start, axiom.property, OWL.Thing);
      const head = rule.conclusion(axiom.class, axiom.kind === "ObjectPropertyDomain" ? start : end);
      return head && rule.concluding([head]);
    }
    case "SubObjectPropertyOf": {
      const end = axiom.chain.reduce((from, link) => rule.successor(from, link, OWL.Thing), start);
      return rule.concluding([edge(axiom.sup, start, end)]);
    }
    default:
      return undefined;
  }
}

export function argumentsOf(atom: SwrlAtom): readonly (IndividualArgument | DataArgument)[] {
  switch (atom.kind) {
    case "ClassAtom":
    case "DataRangeAtom":
      return [atom.argument];
    case "ObjectPropertyAtom":
      return [atom.subject, atom.object];
    case "DataPropertyAtom":
      return [atom.subject, atom.value];
    case "SameIndividualAtom":
    case "DifferentIndividualsAtom":
      return [atom.first, atom.second];
    case "BuiltInAtom":
      return atom.arguments;
  }
}

function variablesIn(atoms: readonly SwrlAtom[]): Set<Resource> {
  return new Set(atoms.flatMap(argumentsOf).flatMap((argument) => (typeof argument === "string" ? [] : argument.name)));
}

class RuleBuilder {
  readonly body: SwrlAtom[] = [];
  private readonly taken: ReadonlySet<Resource>;
  private variables = 0;

  constructor(existing: readonly SwrlAtom[]) {
    this.taken = variablesIn(existing);
  }

  newVariable(): SwrlVariable {
    for (;;) {
      const variable = swrlVariable(`x${this.variables++}`);
      if (!this.taken.has(variable.name)) return variable;
    }
  }

  /** Adds to the body that `subject` meets the condition. */
  require(condition: ClassExpression, subject: IndividualArgument): void {
    if (typeof condition === "string") {
      this.body.push(member(condition, subject));
    } else if (condition.kind === "ObjectIntersectionOf") {
      for (const operand of condition.operands) this.require(operand, subject);
    } else if (condition.kind === "ObjectSomeValuesFrom") {
      this.successor(subject, condition.property, condition.filler);
    } else if (condition.kind === "DataSomeValuesFrom") {
      const value = this.newVariable();
      this.body.push({ kind: "DataPropertyAtom", property: condition.property, subject, value });
      if (condition.filler === RDFS.Literal) return;
      this.body.push({ kind: "DataRangeAtom", range: condition.filler, argument: value });
    } else {
      this.body.push(asFact(condition, subject) ?? member(condition, subject));
    }
  }

  /** The head that puts `subject` in the class. What that presupposes is added to the body. */
  conclusion(sup: ClassExpression, subject: IndividualArgument): SwrlAtom | undefined {
    if (typeof sup === "string") return member(sup, subject);
    if (sup.kind === "ObjectOneOf" && sup.individuals.length === 1) {
      return { kind: "SameIndividualAtom", first: subject, second: sup.individuals[0] };
    }
    if (sup.kind === "ObjectMaxCardinality" && sup.cardinality === 1) {
      const successor = () => this.successor(subject, sup.property, sup.filler);
      return { kind: "SameIndividualAtom", first: successor(), second: successor() };
    }
    if (sup.kind === "DataAllValuesFrom") {
      this.require({ kind: "DataSomeValuesFrom", property: sup.property, filler: complementOf(sup.filler) }, subject);
      return member(OWL.Nothing, subject);
    }
    return asFact(sup, subject);
  }

  /** owl:Thing stays in the body only for a variable that nothing else binds. */
  concluding(head: readonly SwrlAtom[]): SwrlRule {
    const isThing = (atom: SwrlAtom) => atom.kind === "ClassAtom" && atom.class === OWL.Thing;
    const bound = variablesIn(this.body.filter((atom) => !isThing(atom) && atom.kind !== "BuiltInAtom"));
    const isIdle = (atom: SwrlAtom) => isThing(atom) && [...variablesIn([atom])].some((name) => bound.has(name));
    const body = this.body.filter((atom) => !isIdle(atom));
    return { kind: "DLSafeRule", body, head };
  }

  successor(subject: IndividualArgument, property: ObjectPropertyExpression, filler: ClassExpression) {
    const object = this.newVariable();
    this.body.push(edge(property, subject, object));
    this.require(filler, object);
    return object;
  }
}

/** The one atom that says a restriction, if there is one. */
function asFact(restriction: Exclude<ClassExpression, string>, subject: IndividualArgument): SwrlAtom | undefined {
  if (restriction.kind === "ObjectHasValue") return edge(restriction.property, subject, restriction.value);
  if (restriction.kind === "ObjectHasSelf") return edge(restriction.property, subject, subject);
  if (restriction.kind !== "DataHasValue") return undefined;
  return { kind: "DataPropertyAtom", property: restriction.property, subject, value: restriction.value };
}

function member(expression: ClassExpression, argument: IndividualArgument): SwrlAtom {
  return { kind: "ClassAtom", class: expression, argument };
}

function edge(property: ObjectPropertyExpression, subject: IndividualArgument, object: IndividualArgument): SwrlAtom {
  if (typeof property !== "string") return edge(property.property, object, subject);
  return { kind: "ObjectPropertyAtom", property, subject, object };
}
