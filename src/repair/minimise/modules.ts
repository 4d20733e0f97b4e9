/**
 * ⊥-locality modules, after Cuenca Grau, Horrocks, Kazakov and Sattler, "Modular Reuse of Ontologies". An axiom is local
 * if it holds whenever all classes and properties outside a signature are empty. The others entail all that the whole
 * does in that signature.
 */
import type { Axiom, ClassExpression, ObjectPropertyExpression } from "../../ontology/model.js";
import { propertyOf, roleOf } from "../../ontology/normal-form/role.js";
import { signatureOf } from "../../ontology/signature.js";
import type { Iri } from "../../rdf/term.js";
import { OWL } from "../../rdf/vocabulary.js";
import { getOrCreate } from "../../support/collections.js";

const NEVER_EMPTY: ReadonlySet<Iri> = new Set([OWL.Thing, OWL.topObjectProperty, OWL.topDataProperty]);

const namesOfAxioms = new WeakMap<Axiom, readonly Iri[]>();
const triggersOfAxioms = new WeakMap<Axiom, readonly Iri[]>();

/** The modules of a terminology that changes. */
export class Modules {
  private readonly byTrigger = new Map<Iri, Set<Axiom>>();

  constructor(terminology: readonly Axiom[]) {
    this.replace([], terminology);
  }

  replace(before: readonly Axiom[], after: readonly Axiom[]): void {
    for (const axiom of before) {
      for (const name of triggersOf(axiom)) this.byTrigger.get(name)?.delete(axiom);
    }
    for (const axiom of after) {
      for (const name of triggersOf(axiom)) getOrCreate(this.byTrigger, name, () => new Set()).add(axiom);
    }
  }

  /** The axioms that bear on whether the goals follow. */
  of(goals: readonly Axiom[]): Axiom[] {
    const signature = new Set([...NEVER_EMPTY, ...goals.flatMap(namesOf)]);
    const module = new Set<Axiom>();
    for (const name of signature) {
      for (const axiom of this.byTrigger.get(name) ?? []) {
        if (module.has(axiom) || isLocal(axiom, signature)) continue;
        module.add(axiom);
        for (const other of namesOf(axiom)) signature.add(other);
      }
    }
    return [...module];
  }
}

function namesOf(axiom: Axiom): readonly Iri[] {
  return getOrCreate(namesOfAxioms, axiom, () => {
    const { classes, objectProperties, dataProperties } = signatureOf([axiom]);
    return [...classes, ...objectProperties, ...dataProperties];
  });
}

/** The axiom is local for any signature with none of these. */
function triggersOf(axiom: Axiom): readonly Iri[] {
  return getOrCreate(triggersOfAxioms, axiom, () => {
    if (!isLocal(axiom, NEVER_EMPTY)) return [OWL.Thing];
    if (axiom.kind !== "SubClassOf") return namesOf(axiom);
    return typeof axiom.sub === "string" ? [axiom.sub] : namesOf({ ...axiom, sup: OWL.Nothing });
  });
}

function isLocal(axiom: Axiom, signature: ReadonlySet<Iri>): boolean {
  switch (axiom.kind) {
    case "SubClassOf":
      return isEmpty(axiom.sub, signature);
    case "EquivalentClasses":
      return axiom.classes.every((member) => isEmpty(member, signature));
    case "DisjointClasses":
      return axiom.classes.filter((member) => !isEmpty(member, signature)).length <= 1;
    case "DisjointUnion":
      return [axiom.class, ...axiom.classes].every((member) => isEmpty(member, signature));
    case "SubObjectPropertyOf":
      return axiom.chain.some((link) => isOutside(link, signature));
    case "SubDataPropertyOf":
      return isOutside(axiom.sub, signature);
    case "ReflexiveObjectProperty":
    case "DatatypeDefinition":
      return false;
    default:
      if ("property" in axiom) return isOutside(axiom.property, signature);
      return namesOf(axiom).every((name) => !signature.has(name));
  }
}

function isEmpty(expression: ClassExpression, signature: ReadonlySet<Iri>): boolean {
  if (typeof expression === "string") return !signature.has(expression);
  switch (expression.kind) {
    case "ObjectIntersectionOf":
      return expression.operands.some((operand) => isEmpty(operand, signature));
    case "ObjectUnionOf":
      return expression.operands.every((operand) => isEmpty(operand, signature));
    case "ObjectSomeValuesFrom":
      return isOutside(expression.property, signature) || isEmpty(expression.filler, signature);
    case "ObjectHasValue":
    case "ObjectHasSelf":
    case "DataSomeValuesFrom":
    case "DataHasValue":
      return isOutside(expression.property, signature);
    case "ObjectMinCardinality":
    case "ObjectExactCardinality":
    case "DataMinCardinality":
    case "DataExactCardinality":
      return expression.cardinality > 0 && isOutside(expression.property, signature);
    case "ObjectComplementOf":
    case "ObjectOneOf":
    case "ObjectAllValuesFrom":
    case "ObjectMaxCardinality":
    case "DataAllValuesFrom":
    case "DataMaxCardinality":
      return false;
  }
}

function isOutside(property: ObjectPropertyExpression, signature: ReadonlySet<Iri>): boolean {
  return !signature.has(propertyOf(roleOf(property)));
}
