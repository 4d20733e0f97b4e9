/** OWL functional syntax, on one line. Distinct expressions print differently, so the text serves as a structural key. */
import { iri, isIri, type RdfTerm } from "../../rdf/term.js";
import { OWL, RDFS } from "../../rdf/vocabulary.js";
import { watchMemory } from "../../support/memory.js";
import type {
  Annotation,
  Axiom,
  ClassExpression,
  DataArgument,
  DataRange,
  IndividualArgument,
  ObjectPropertyExpression,
  SwrlAtom,
} from "../model.js";

export type Abbreviate = (term: RdfTerm) => string;

const inFull: Abbreviate = (term) => term;

export function printAxiom(axiom: Axiom, abbreviate: Abbreviate = inFull): string {
  watchMemory();
  return new Printer(abbreviate).axiom(axiom);
}

export function printAnnotation(annotation: Annotation, abbreviate: Abbreviate = inFull): string {
  return new Printer(abbreviate).annotations([annotation])[0];
}

export function printClassExpression(expression: ClassExpression, abbreviate: Abbreviate = inFull): string {
  return new Printer(abbreviate).expression(expression);
}

export function printDataRange(range: DataRange, abbreviate: Abbreviate = inFull): string {
  return new Printer(abbreviate).expression(range);
}

type Expression = RdfTerm | ClassExpression | DataRange | ObjectPropertyExpression | IndividualArgument | DataArgument;

function call(name: string, parts: readonly string[]): string {
  return `${name}(${parts.join(" ")})`;
}

class Printer {
  constructor(private readonly abbreviate: Abbreviate) {}

  axiom(axiom: Axiom): string {
    return call(axiom.kind, [...this.annotations(axiom.annotations), ...this.axiomParts(axiom)]);
  }

  expression(expression: Expression): string {
    if (typeof expression === "string") return this.abbreviate(expression);
    const parts = this.each(operandsOf(expression));
    return call(expression.kind, "cardinality" in expression ? [String(expression.cardinality), ...parts] : parts);
  }

  private each(expressions: readonly Expression[]): string[] {
    const parts: string[] = [];
    // A loop takes fewer stack frames for each level of nesting than `map` does.
    for (const expression of expressions) parts.push(this.expression(expression));
    return parts;
  }

  annotations(annotations: readonly Annotation[] = []): string[] {
    return annotations.map(({ property, value, annotations: nested }) =>
      call("Annotation", [...this.annotations(nested), ...this.each([property, value])]),
    );
  }

  private axiomParts(axiom: Axiom): string[] {
    switch (axiom.kind) {
      case "Declaration":
        return [call(axiom.type, this.each([axiom.entity]))];
      case "SubClassOf":
      case "SubDataPropertyOf":
      case "SubAnnotationPropertyOf":
        return this.each([axiom.sub, axiom.sup]);
      case "EquivalentClasses":
      case "DisjointClasses":
        return this.each(axiom.classes);
      case "DisjointUnion":
        return this.each([axiom.class, ...axiom.classes]);
      case "SubObjectPropertyOf": {
        const chain = this.each(axiom.chain);
        return [chain.length === 1 ? chain[0] : call("ObjectPropertyChain", chain), this.expression(axiom.sup)];
      }
      case "EquivalentObjectProperties":
      case "DisjointObjectProperties":
      case "EquivalentDataProperties":
      case "DisjointDataProperties":
        return this.each(axiom.properties);
      case "InverseObjectProperties":
        return this.each([axiom.first, axiom.second]);
      case "ObjectPropertyDomain":
      case "ObjectPropertyRange":
      case "DataPropertyDomain":
      case "AnnotationPropertyDomain":
      case "AnnotationPropertyRange":
        return this.each([axiom.property, axiom.class]);
      case "DataPropertyRange":
        return this.each([axiom.property, axiom.range]);
      case "FunctionalObjectProperty":
      case "InverseFunctionalObjectProperty":
      case "ReflexiveObjectProperty":
      case "IrreflexiveObjectProperty":
      case "SymmetricObjectProperty":
      case "AsymmetricObjectProperty":
      case "TransitiveObjectProperty":
      case "FunctionalDataProperty":
        return this.each([axiom.property]);
      case "DatatypeDefinition":
        return this.each([axiom.datatype, axiom.range]);
      case "HasKey":
        return [
          this.expression(axiom.class),
          call("", this.each(axiom.objectProperties)),
          call("", this.each(axiom.dataProperties)),
        ];
      case "SameIndividual":
      case "DifferentIndividuals":
        return this.each(axiom.individuals);
      case "ClassAssertion":
        return this.each([axiom.class, axiom.individual]);
      case "ObjectPropertyAssertion":
      case "NegativeObjectPropertyAssertion":
        return this.each([axiom.property, axiom.subject, axiom.object]);
      case "DataPropertyAssertion":
      case "NegativeDataPropertyAssertion":
      case "AnnotationAssertion":
        return this.each([axiom.property, axiom.subject, axiom.value]);
      case "DLSafeRule":
        return [call("Body", this.atoms(axiom.body)), call("Head", this.atoms(axiom.head))];
    }
  }

  private atoms(atoms: readonly SwrlAtom[]): string[] {
    return atoms.map((atom) => call(atom.kind, this.each(atomOperands(atom))));
  }
}

function operandsOf(expression: Exclude<Expression, string>): readonly Expression[] {
  switch (expression.kind) {
    case "Variable":
      // RDF allows a blank node here, and this syntax does not.
      return [isIri(expression.name) ? expression.name : iri(`urn:swrl:blank#${expression.name.slice(2)}`)];
    case "ObjectInverseOf":
    case "ObjectHasSelf":
      return [expression.property];
    case "ObjectIntersectionOf":
    case "ObjectUnionOf":
    case "DataIntersectionOf":
    case "DataUnionOf":
      return expression.operands;
    case "ObjectComplementOf":
    case "DataComplementOf":
      return [expression.operand];
    case "ObjectOneOf":
      return expression.individuals;
    case "DataOneOf":
      return expression.literals;
    case "DatatypeRestriction":
      return [expression.datatype, ...expression.facets.flatMap(({ facet, value }) => [facet, value])];
    case "ObjectSomeValuesFrom":
    case "ObjectAllValuesFrom":
    case "DataSomeValuesFrom":
    case "DataAllValuesFrom":
      return [expression.property, expression.filler];
    case "ObjectHasValue":
    case "DataHasValue":
      return [expression.property, expression.value];
    case "ObjectMinCardinality":
    case "ObjectMaxCardinality":
    case "ObjectExactCardinality":
      return expression.filler === OWL.Thing ? [expression.property] : [expression.property, expression.filler];
    case "DataMinCardinality":
    case "DataMaxCardinality":
    case "DataExactCardinality":
      return expression.filler === RDFS.Literal ? [expression.property] : [expression.property, expression.filler];
  }
}

function atomOperands(atom: SwrlAtom): readonly Expression[] {
  switch (atom.kind) {
    case "ClassAtom":
      return [atom.class, atom.argument];
    case "DataRangeAtom":
      return [atom.range, atom.argument];
    case "ObjectPropertyAtom":
      return [atom.property, atom.subject, atom.object];
    case "DataPropertyAtom":
      return [atom.property, atom.subject, atom.value];
    case "SameIndividualAtom":
    case "DifferentIndividualsAtom":
      return [atom.first, atom.second];
    case "BuiltInAtom":
      return [atom.builtin, ...atom.arguments];
  }
}
