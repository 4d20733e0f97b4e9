/** Where no model bounds a pattern, its candidates are all combinations of what its variables can be. */
import type { DataRange } from "../../../ontology/model.js";
import type { AxiomIndex } from "../../../ontology/normal-form/axiom-index.js";
import type { NormalAxiom } from "../../../ontology/normal-form/normal-axiom.js";
import type { Role } from "../../../ontology/normal-form/role.js";
import type { TermId } from "../../../rdf/quad-sink.js";
import { isLiteral, type Literal } from "../../../rdf/term.js";
import { OWL, RDF } from "../../../rdf/vocabulary.js";
import { TermKind } from "../../../store/dictionary.js";
import type { Terms } from "../../../store/terms.js";
import { unique } from "../../../support/collections.js";
import type { FactStore } from "../../datalog/fact-store.js";
import type { Register } from "../../datalog/join-plan.js";
import { argumentsOf } from "../../tableau/rule-plan.js";
import type { CompiledOntology } from "../compiled-ontology.js";
import type { BasicGraphPattern, PatternTerm } from "../graph.js";

/** What each variable can be, by its places in the pattern. Undefined if that cannot be listed for one of them. */
export function domainsOf(
  registers: readonly Register[],
  { triples }: BasicGraphPattern,
  { signature, rewriting }: CompiledOntology,
  individuals: readonly TermId[],
  values: () => readonly TermId[],
): Map<Register, readonly TermId[]> | undefined {
  const objectProperties = new Set<PatternTerm>([OWL.sameAs, ...signature.objectProperties]);
  const dataProperties: ReadonlySet<PatternTerm> = signature.dataProperties;
  const computed: ReadonlySet<Role | PatternTerm> = withComputedValues(rewriting.index);

  const domainOf = (register: Register): readonly TermId[] | undefined => {
    const propertiesTo = triples.filter(([, , object]) => object === register).map(([, property]) => property);
    const isProperty = triples.some(([, property]) => property === register);
    if (isProperty || propertiesTo.includes(RDF.type)) return undefined;
    const isSubject = triples.some(([subject]) => subject === register);
    if (isSubject || propertiesTo.some((property) => objectProperties.has(property))) return individuals;
    if (propertiesTo.some((property) => computed.has(property))) return undefined;
    return propertiesTo.some((property) => dataProperties.has(property)) ? values() : [...individuals, ...values()];
  };

  const domains = new Map<Register, readonly TermId[]>();
  for (const register of registers) {
    const domain = domainOf(register);
    if (domain === undefined) return undefined;
    domains.set(register, domain);
  }
  return domains;
}

/** The values that the facts and the axioms have, in one spelling each. */
export function valuesIn({ dictionary, values }: Terms, { rewriting }: CompiledOntology, store: FactStore): TermId[] {
  const properties = [...store.relations.values()].filter(({ arity }) => arity === 2);
  const objects = properties.flatMap((relation) => [...relation.rows().select([1]).cells]);
  const inFacts = objects.filter((id) => dictionary.kind(id) === TermKind.literal);
  const inAxioms = rewriting.normalForm.flatMap(literalsOf).map((literal) => dictionary.intern(literal));
  return unique([...inFacts, ...inAxioms].map((id) => values.spellings(id)[0]));
}

/** The data properties that may get their values from a rule's built-ins, by way of other rules too. */
function withComputedValues(index: AxiomIndex): ReadonlySet<Role> {
  const rules = index.all("rule");
  const hasBuiltins = rules.some(({ body }) => body.some(({ kind }) => kind === "BuiltInAtom"));
  const conclusions = hasBuiltins ? rules.flatMap(({ head }) => head) : [];
  return index.hierarchy.fedBy(conclusions.flatMap((atom) => (atom.kind === "DataPropertyAtom" ? atom.property : [])));
}

function literalsOf(axiom: NormalAxiom): readonly Literal[] {
  if (axiom.kind === "dataHasValue") return [axiom.value];
  if (axiom.kind !== "rule") return "range" in axiom ? literalsIn(axiom.range) : [];
  return axiom.head.flatMap(argumentsOf).filter((term) => typeof term === "string" && isLiteral(term));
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
