/** What a pattern's answers depend on, so that only that much is decided. */
import { isSchemaClass, isSchemaProperty } from "../../../ontology/schema-vocabulary.js";
import type { Signature } from "../../../ontology/signature.js";
import { type Iri, isIri, isLiteral } from "../../../rdf/term.js";
import { OWL, RDF } from "../../../rdf/vocabulary.js";
import { unique } from "../../../support/collections.js";
import { lazy } from "../../../support/lazy.js";
import type { FactStore } from "../../datalog/fact-store.js";
import { arityOf, nameOf, predicate } from "../../datalog/predicate.js";
import type { CompiledOntology } from "../compiled-ontology.js";
import type { BasicGraphPattern, PatternTerm, TriplePattern } from "../graph.js";

/** All the facts of one class or property, or all equalities. */
export interface Topic {
  readonly kind: "class" | "property" | "same";
  readonly name: Iri;
}

const EQUALITIES: Topic = { kind: "same", name: OWL.sameAs };
const OWN_TREATMENT: readonly Iri[] = [RDF.type, OWL.sameAs, OWL.differentFrom];

/** The topic's facts are the answers in registers 0 and, unless it is a class, 1. */
export function patternOf({ kind, name }: Topic): BasicGraphPattern {
  return { triples: [kind === "class" ? [0, RDF.type, name] : [0, name, 1]], existential: new Set() };
}

export function isInSignature({ name }: Topic, signature: Signature): boolean {
  const { classes, objectProperties, dataProperties, annotationProperties } = signature;
  return [classes, objectProperties, dataProperties, annotationProperties].some((names) => names.has(name));
}

export class Topics {
  constructor(
    private readonly ontology: CompiledOntology,
    private readonly store: FactStore,
  ) {}

  /** Equalities come first, because they add to every other topic. */
  of({ triples }: BasicGraphPattern): Topic[] {
    const classes = triples.flatMap(([, property, object]): readonly PatternTerm[] => {
      if (property !== RDF.type && typeof property !== "number") return [];
      return typeof object === "number" ? this.allClasses() : [object];
    });
    const properties = triples.flatMap(([, property]) =>
      typeof property === "number" ? this.allProperties() : property,
    );
    const classNames = namesAmong(classes).filter((name) => name !== OWL.Thing && !isSchemaClass(name));
    const propertyNames = namesAmong(properties).filter(
      (name) => !OWN_TREATMENT.includes(name) && !isSchemaProperty(name),
    );
    return [
      EQUALITIES,
      ...classNames.map((name): Topic => ({ kind: "class", name })),
      ...propertyNames.map((name): Topic => ({ kind: "property", name })),
    ];
  }

  /** The triple patterns that exact facts do not settle: they can hold by cases, or of a value that is only implied. */
  beyondFacts({ triples, existential }: BasicGraphPattern): TriplePattern[] {
    return triples.filter((triple) => {
      const [, property, object] = triple;
      if (triple.some((term) => typeof term === "number" && existential.has(term))) return true;
      return typeof object === "string" && isLiteral(object) && this.impliesValues(property);
    });
  }

  impliesValues(property: PatternTerm): boolean {
    const implied: ReadonlySet<string> = this.withImpliedValues();
    return typeof property === "number" ? implied.size > 0 : implied.has(property);
  }

  private readonly withImpliedValues = lazy(() => {
    const { index } = this.ontology.rewriting;
    return index.hierarchy.fedBy(index.all("dataAtLeast").map((axiom) => axiom.property));
  });

  private readonly allClasses = lazy(() =>
    this.premisesFirst([...this.ontology.signature.classes, ...this.namesInData(1)], 1),
  );

  private readonly allProperties = lazy(() => {
    const { objectProperties, dataProperties, annotationProperties } = this.ontology.signature;
    return this.premisesFirst(
      [...objectProperties, ...dataProperties, ...annotationProperties, ...this.namesInData(2)],
      2,
    );
  });

  /** What is proved of one topic, the rules pass on to later ones. So a deep hierarchy needs a proof only at its foot. */
  private premisesFirst(names: readonly Iri[], arity: number): Iri[] {
    const { dictionary, strata, writers } = this.ontology.program;
    const stratumOf = (name: Iri) => {
      const ways = writers().get(predicate(dictionary.find(name), arity)) ?? [];
      return ways.reduce((latest, { rule }) => Math.max(latest, strata.get(rule) ?? 0), -1);
    };
    const ranked = names.map((name) => ({ name, stratum: stratumOf(name) }));
    return ranked.sort((a, b) => a.stratum - b.stratum).map(({ name }) => name);
  }

  private namesInData(arity: number): Iri[] {
    const predicates = [...this.store.relations.keys()].filter((key) => arityOf(key) === arity);
    return predicates.map((key) => this.ontology.program.dictionary.term(nameOf(key))).filter(isIri);
  }
}

function namesAmong(terms: readonly PatternTerm[]): Iri[] {
  return unique(terms).filter((term): term is Iri => typeof term === "string" && isIri(term));
}
