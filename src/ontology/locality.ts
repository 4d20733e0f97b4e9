/**
 * Modules by syntactic ⊥-locality, after Cuenca Grau, Horrocks, Kazakov and Sattler, "Modular Reuse of Ontologies". An
 * axiom is local if it holds once all names outside a signature are taken to be empty. So the other axioms have every
 * justification of whatever the signature can say.
 */
import type { Iri } from "../rdf/term.js";
import { OWL } from "../rdf/vocabulary.js";
import { getOrCreate, unique } from "../support/collections.js";
import type { Axiom, ClassExpression, ObjectPropertyExpression, SwrlAtom } from "./model.js";
import { signatureOf } from "./signature.js";

const NEVER_EMPTY = [OWL.Thing, OWL.topObjectProperty, OWL.topDataProperty];

const namesOfAxioms = new WeakMap<Axiom, readonly Iri[]>();
const triggersOfAxioms = new WeakMap<Axiom, readonly Iri[]>();

/** The modules of a set of axioms that may change. */
export class Modules {
  private readonly byTrigger = new Map<Iri, Set<Axiom>>();

  constructor(axioms: readonly Axiom[]) {
    this.replace([], axioms);
  }

  replace(before: readonly Axiom[], after: readonly Axiom[]): void {
    for (const axiom of before) {
      for (const name of triggersOf(axiom)) this.byTrigger.get(name)?.delete(axiom);
    }
    for (const axiom of after) {
      for (const name of triggersOf(axiom)) getOrCreate(this.byTrigger, name, () => new Set()).add(axiom);
    }
  }

  /** The module for the names in some statements, the nearest axioms first. */
  about(statements: readonly Axiom[]): Axiom[] {
    const names = new Set([...namesIn(statements), ...NEVER_EMPTY]);
    const locality = new Locality(names);
    const module = new Set<Axiom>();
    for (const name of names) {
      for (const axiom of this.byTrigger.get(name) ?? []) {
        if (module.has(axiom) || locality.holds(axiom)) continue;
        module.add(axiom);
        for (const other of namesOf(axiom)) names.add(other);
      }
    }
    return [...module];
  }
}

/** The classes and properties. */
export function namesIn(axioms: readonly Axiom[]): Iri[] {
  return unique(axioms.flatMap(namesOf));
}

function namesOf(axiom: Axiom): readonly Iri[] {
  return getOrCreate(namesOfAxioms, axiom, () => {
    const { classes, objectProperties, dataProperties, annotationProperties } = signatureOf([axiom]);
    // Reasoning reads the domain and range of an annotation property as classes.
    const hasClass = axiom.kind === "AnnotationPropertyDomain" || axiom.kind === "AnnotationPropertyRange";
    const ofAnnotation = hasClass ? [axiom.class] : [];
    return [...classes, ...objectProperties, ...dataProperties, ...annotationProperties, ...ofAnnotation];
  });
}

/** Only the arrival of one of these names in a signature can end the axiom's locality. */
function triggersOf(axiom: Axiom): readonly Iri[] {
  return getOrCreate(triggersOfAxioms, axiom, () => {
    const leastSignature = new Locality(new Set(NEVER_EMPTY));
    if (!leastSignature.holds(axiom)) return [OWL.Thing];
    if (axiom.kind !== "SubClassOf" || leastSignature.isAll(axiom.sup)) return namesOf(axiom);
    return typeof axiom.sub === "string" ? [axiom.sub] : namesOf({ ...axiom, sup: OWL.Nothing });
  });
}

/** What is plain to see when all classes and properties but the given ones are empty. */
class Locality {
  constructor(private readonly names: ReadonlySet<Iri>) {}

  holds(axiom: Axiom): boolean {
    switch (axiom.kind) {
      case "Declaration":
        return true;
      case "SubClassOf":
        return this.isEmpty(axiom.sub) || this.isAll(axiom.sup);
      case "EquivalentClasses":
        return axiom.classes.every((each) => this.isEmpty(each)) || axiom.classes.every((each) => this.isAll(each));
      case "DisjointClasses":
        return axiom.classes.filter((each) => !this.isEmpty(each)).length <= 1;
      case "DisjointUnion":
        return [axiom.class, ...axiom.classes].every((each) => this.isEmpty(each));
      case "HasKey":
        return this.isEmpty(axiom.class);
      case "SubObjectPropertyOf":
        return axiom.chain.some((link) => this.isUnused(link));
      case "SubDataPropertyOf":
      case "SubAnnotationPropertyOf":
        return this.isUnused(axiom.sub);
      case "EquivalentObjectProperties":
      case "EquivalentDataProperties":
        return axiom.properties.every((each) => this.isUnused(each));
      case "DisjointObjectProperties":
      case "DisjointDataProperties":
        return axiom.properties.filter((each) => !this.isUnused(each)).length <= 1;
      case "InverseObjectProperties":
        return this.isUnused(axiom.first) && this.isUnused(axiom.second);
      case "DLSafeRule":
        return axiom.body.some((atom) => this.neverMatches(atom));
      case "ReflexiveObjectProperty":
      case "DatatypeDefinition":
      case "SameIndividual":
      case "DifferentIndividuals":
      case "ClassAssertion":
      case "ObjectPropertyAssertion":
      case "DataPropertyAssertion":
      case "AnnotationAssertion":
        return false;
      default:
        // The rest restrict the pairs of one property.
        return this.isUnused(axiom.property);
    }
  }

  private neverMatches(atom: SwrlAtom): boolean {
    return atom.kind === "ClassAtom" ? this.isEmpty(atom.class) : "property" in atom && this.isUnused(atom.property);
  }

  private isUnused(property: ObjectPropertyExpression): boolean {
    return !this.names.has(typeof property === "string" ? property : property.property);
  }

  private isEmpty(expression: ClassExpression): boolean {
    if (typeof expression === "string") return expression === OWL.Nothing || !this.names.has(expression);
    switch (expression.kind) {
      case "ObjectIntersectionOf":
        return expression.operands.some((operand) => this.isEmpty(operand));
      case "ObjectUnionOf":
        return expression.operands.every((operand) => this.isEmpty(operand));
      case "ObjectComplementOf":
        return this.isAll(expression.operand);
      case "ObjectSomeValuesFrom":
        return this.isUnused(expression.property) || this.isEmpty(expression.filler);
      case "ObjectMinCardinality":
      case "ObjectExactCardinality":
        return expression.cardinality > 0 && (this.isUnused(expression.property) || this.isEmpty(expression.filler));
      case "DataMinCardinality":
      case "DataExactCardinality":
        return expression.cardinality > 0 && this.isUnused(expression.property);
      case "ObjectHasValue":
      case "ObjectHasSelf":
      case "DataSomeValuesFrom":
      case "DataHasValue":
        return this.isUnused(expression.property);
      default:
        return false;
    }
  }

  isAll(expression: ClassExpression): boolean {
    if (typeof expression === "string") return expression === OWL.Thing;
    switch (expression.kind) {
      case "ObjectIntersectionOf":
        return expression.operands.every((operand) => this.isAll(operand));
      case "ObjectUnionOf":
        return expression.operands.some((operand) => this.isAll(operand));
      case "ObjectComplementOf":
        return this.isEmpty(expression.operand);
      case "ObjectAllValuesFrom":
        return this.isUnused(expression.property) || this.isAll(expression.filler);
      case "ObjectMaxCardinality":
        return this.isUnused(expression.property) || this.isEmpty(expression.filler);
      case "DataAllValuesFrom":
      case "DataMaxCardinality":
        return this.isUnused(expression.property);
      default:
        return false;
    }
  }
}
