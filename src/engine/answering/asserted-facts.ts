import { isBuiltInAnnotationProperty, isSchemaClass, isSchemaProperty } from "../../ontology/schema-vocabulary.js";
import type { Signature } from "../../ontology/signature.js";
import type { TermId } from "../../rdf/quad-sink.js";
import type { Iri, Term } from "../../rdf/term.js";
import { OWL, RDF } from "../../rdf/vocabulary.js";
import { byClass } from "../../store/by-class.js";
import { relationOf, type Relations } from "../../store/dataset.js";
import { type Dictionary, TermKind } from "../../store/dictionary.js";
import { neighbours } from "../../store/relation.js";
import { RowBuffer } from "../../store/row-buffer.js";
import { Run } from "../../store/run.js";
import { rowsMentioning } from "../datalog/fact-store.js";
import type { GivenFacts } from "../datalog/given-facts.js";
import { EQUALITY, nameOf, type Predicate, predicate } from "../datalog/predicate.js";

/** Rows of subject and object, by predicate. */
export type Triples = ReadonlyMap<TermId, Run>;

/** How a predicate's triples use their terms as individuals. */
type Use = "none" | "class" | "property" | "undeclared";

/**
 * Reads triples as datalog facts: a class assertion is unary, a property assertion binary, and owl:sameAs an
 * equality. Triples that spell the ontology are no facts: equality between individuals must not rewrite them.
 */
export class AssertedFacts {
  readonly type: TermId;
  readonly sameAs: TermId;
  readonly thing: TermId;

  constructor(
    private readonly dictionary: Dictionary,
    private readonly signature: Signature,
    /** Classes, properties and other terms that the ontology's own triples are about. */
    readonly entities: ReadonlySet<TermId>,
    /** Whether owl:Thing is filled: see `needsIndividuals` of the compiled ontology. */
    private readonly withIndividuals: boolean,
  ) {
    this.type = dictionary.intern(RDF.type);
    this.sameAs = dictionary.intern(OWL.sameAs);
    this.thing = dictionary.intern(OWL.Thing);
  }

  isSchemaProperty(property: TermId): boolean {
    return isSchemaProperty(this.dictionary.term(property));
  }

  isSchemaClass(name: TermId): boolean {
    return isSchemaClass(this.dictionary.term(name));
  }

  factsIn(triples: Triples): Map<Predicate, Run> {
    const facts = new Map<Predicate, Run>();
    for (const [property, rows] of triples) {
      if (property === this.sameAs) {
        facts.set(EQUALITY, rows);
      } else if (property === this.type) {
        for (const [name, members] of byClass(rows)) {
          if (!this.isSchemaClass(name)) facts.set(predicate(name, 1), members);
        }
      } else if (!this.isSchemaProperty(property)) {
        facts.set(predicate(property, 2), rows);
      }
    }
    if (this.withIndividuals) facts.set(predicate(this.thing, 1), this.individualsIn(triples));
    return facts;
  }

  /** The facts in some triples, for looking up a few. */
  givenBy(triples: Relations): GivenFacts {
    return {
      has: (key, row) => {
        const name = nameOf(key);
        if (row.length > 1) {
          return row.length === 2 && relationOf(triples, name).has(row) && !this.isSchemaProperty(name);
        }
        if (name === this.thing && this.withIndividuals) return this.isIndividual(row[0], triples);
        return relationOf(triples, this.type).has(Int32Array.of(row[0], name)) && !this.isSchemaClass(name);
      },
      mentioning: (terms) =>
        this.factsIn(new Map([...triples].map(([name, relation]) => [name, rowsMentioning(relation, terms)]))),
    };
  }

  /** The terms that the triples use as individuals: the members of owl:Thing. */
  individualsIn(triples: Triples): Run {
    const individuals = new RowBuffer(1);
    for (const [property, rows] of triples) {
      const use = this.useOf(this.dictionary.term(property));
      if (use === "none") continue;
      const classes = use === "class" ? [...byClass(rows)].filter(([name]) => !this.isSchemaClass(name)) : undefined;
      for (const { cells } of classes?.map(([, members]) => members) ?? [rows]) {
        for (const term of cells) {
          if (this.canBeIndividual(term, use)) individuals.add(term);
        }
        individuals.squeeze();
      }
    }
    return individuals.take();
  }

  private isIndividual(term: TermId, triples: Relations): boolean {
    return [...triples].some(([property, relation]) => {
      const use = this.useOf(this.dictionary.term(property));
      if (use === "class") return neighbours(relation, 0)(term).some((name) => !this.isSchemaClass(name));
      return use !== "none" && this.canBeIndividual(term, use) && (relation.hasIn(0, term) || relation.hasIn(1, term));
    });
  }

  private canBeIndividual(term: TermId, use: Use): boolean {
    return this.dictionary.kind(term) !== TermKind.literal && !(use === "undeclared" && this.entities.has(term));
  }

  /** An undeclared property is taken to annotate entities, and to relate all else as individuals. */
  useOf(property: Term): Use {
    const { objectProperties, dataProperties, annotationProperties } = this.signature;
    if (property === RDF.type) return "class";
    if (property === OWL.sameAs || property === OWL.differentFrom) return "property";
    if (objectProperties.has(property as Iri) || dataProperties.has(property as Iri)) return "property";
    const isAnnotation = annotationProperties.has(property as Iri) || isBuiltInAnnotationProperty(property);
    const isStructure = isSchemaProperty(property) || property === RDF.first || property === RDF.rest;
    return isAnnotation || isStructure ? "none" : "undeclared";
  }
}
