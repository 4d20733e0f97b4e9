/** Where no model bounds a pattern, its candidates are all combinations of what its variables can be. */
import type { DataRange } from "../../../ontology/model.js";
import type { TermId } from "../../../rdf/quad-sink.js";
import type { Literal } from "../../../rdf/term.js";
import { OWL, RDF } from "../../../rdf/vocabulary.js";
import { TermKind } from "../../../store/dictionary.js";
import { unique } from "../../../support/collections.js";
import { lazy } from "../../../support/lazy.js";
import type { FactStore } from "../../datalog/fact-store.js";
import type { Register } from "../../datalog/join-plan.js";
import type { CompiledOntology } from "../compiled-ontology.js";
import type { BasicGraphPattern, PatternTerm } from "../graph.js";

/** What each variable can be, by its places in the pattern. Undefined if one of them is a class or a property. */
export function domainsOf(
  registers: readonly Register[],
  { triples }: BasicGraphPattern,
  ontology: CompiledOntology,
  store: FactStore,
  individuals: readonly TermId[],
): Map<Register, readonly TermId[]> | undefined {
  const objectProperties = new Set<PatternTerm>([OWL.sameAs, ...ontology.signature.objectProperties]);
  const dataProperties: ReadonlySet<PatternTerm> = ontology.signature.dataProperties;
  const values = lazy(() => valuesIn(ontology, store));

  const domains = new Map<Register, readonly TermId[]>();
  for (const register of registers) {
    const propertiesTo = triples.filter(([, , object]) => object === register).map(([, property]) => property);
    if (propertiesTo.includes(RDF.type) || triples.some(([, property]) => property === register)) return undefined;
    const isSubject = triples.some(([subject]) => subject === register);
    if (isSubject || propertiesTo.some((property) => objectProperties.has(property)))
      domains.set(register, individuals);
    else if (propertiesTo.some((property) => dataProperties.has(property))) domains.set(register, values());
    else domains.set(register, [...individuals, ...values()]);
  }
  return domains;
}

function valuesIn({ rewriting, program }: CompiledOntology, store: FactStore): TermId[] {
  const { dictionary } = program;
  const properties = [...store.relations.values()].filter(({ arity }) => arity === 2);
  const objects = properties.flatMap((relation) => [...relation.rows().select([1]).cells]);
  const inAxioms = rewriting.normalForm.flatMap((axiom) => {
    if (axiom.kind === "dataHasValue") return axiom.value;
    return "range" in axiom ? literalsIn(axiom.range) : [];
  });
  return unique([
    ...objects.filter((term) => dictionary.kind(term) === TermKind.literal),
    ...inAxioms.map((value) => dictionary.intern(value)),
  ]);
}

function literalsIn(range: DataRange): readonly Literal[] {
  if (typeof range === "string") return [];
  switch (range.kind) {
    case "DataOneOf":
      return range.literals;
    case "DatatypeRestriction":
      return range.facets.map(({ value }) => value);
    case "DataComplementOf":
      return literalsIn(range.operand);
    default:
      return range.operands.flatMap(literalsIn);
  }
}
