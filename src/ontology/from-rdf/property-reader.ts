import { isBlankNode, isIri, type Iri, type RdfTerm } from "../../rdf/term.js";
import { OWL } from "../../rdf/vocabulary.js";
import { append } from "../../support/collections.js";
import type { Warnings } from "../../support/warnings.js";
import { inverseExpression } from "../expressions.js";
import type { ObjectPropertyExpression } from "../model.js";
import { Unmappable } from "./not-understood.js";
import type { PropertyTypes } from "./property-types.js";
import { isLogicalPredicate, isMisspelt, MISSPELT, REDEFINES_VOCABULARY } from "./reserved-names.js";
import type { SchemaGraph } from "./schema-graph.js";

/** Reads property expressions (table 11 of the mapping). */
export class PropertyReader {
  private readonly inverses = new Map<RdfTerm, { readonly of: RdfTerm; readonly value: ObjectPropertyExpression }>();

  constructor(
    graph: SchemaGraph,
    private readonly types: PropertyTypes,
    private readonly warnings: Warnings,
  ) {
    const anonymousInverses = new Map<RdfTerm, RdfTerm[]>();
    for (const [node, property] of graph.pairs(OWL.inverseOf)) {
      if (isBlankNode(node)) append(anonymousInverses, property, node);
    }
    const resolved = new Map<RdfTerm, ObjectPropertyExpression>();
    for (const property of anonymousInverses.keys()) if (isIri(property)) resolved.set(property, property);
    // The loop also visits what it adds, and so reaches inverses of inverses.
    for (const [of, expression] of resolved) {
      const value = inverseExpression(expression);
      for (const node of anonymousInverses.get(of) ?? []) {
        if (resolved.has(node)) continue;
        resolved.set(node, value);
        this.inverses.set(node, { of, value });
      }
    }
  }

  /** Whether `node owl:inverseOf property` gives a blank node its meaning, instead of stating an axiom. */
  defines(node: RdfTerm, property: RdfTerm): boolean {
    return this.inverses.get(node)?.of === property;
  }

  objectProperty(term: RdfTerm): ObjectPropertyExpression {
    const expression = this.inverses.get(term)?.value ?? this.name(term);
    const name = this.logicalName(typeof expression === "string" ? expression : expression.property);
    if (!this.types.of(name).includes("ObjectProperty")) {
      throw new Unmappable("a data property is used as an object property");
    }
    return expression;
  }

  dataProperty(term: RdfTerm): Iri {
    if (!this.types.of(term).includes("DataProperty")) {
      throw new Unmappable("an object property is used as a data property");
    }
    return this.logicalName(term);
  }

  /** A property of any type. */
  name(term: RdfTerm): Iri {
    if (!isIri(term)) throw new Unmappable("a literal or a blank node stands for a named property");
    if (isLogicalPredicate(term)) throw new Unmappable(REDEFINES_VOCABULARY);
    if (isMisspelt(term)) throw new Unmappable(MISSPELT);
    return term;
  }

  private logicalName(term: RdfTerm): Iri {
    const name = this.name(term);
    if (this.types.isAnnotation(term)) this.warnings.add("an annotation property is used in a logical axiom", name);
    return name;
  }
}
