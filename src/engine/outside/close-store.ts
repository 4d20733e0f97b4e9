import type { Term } from "../../rdf/term.js";
import type { Dataset } from "../../store/dataset.js";
import type { StoreRun, StoreTraits } from "../../store/outside/outside-store.js";
import type { Terms } from "../../store/terms.js";
import { TripleLookup } from "../../store/triple-lookup.js";
import type { Pacer } from "../../support/task.js";
import { gapsOfTroubles } from "../answering/builtins.js";
import type { Clash } from "../answering/clashes.js";
import { type CompiledOntology, describeAxioms } from "../answering/compiled-ontology.js";
import { type Gap, Gaps } from "../answering/completeness.js";
import { Census } from "./census.js";
import { Calculator } from "./computations.js";
import { equalityRules } from "./equality-rules.js";
import { individualSeeds } from "./individual-seeds.js";
import { LOST, withLiteralSubjects } from "./literal-subjects.js";
import { StoreRefinement } from "./refine-in-store.js";
import { checkValues } from "./respelling.js";
import { StoreFixpoint } from "./semi-naive.js";
import { ClashFinder } from "./store-clashes.js";
import type { StoreRule } from "./store-rule.js";
import { TransitiveSteps } from "./transitive-steps.js";
import { type Respelling, translateRules } from "./translate-rules.js";
import { Vocabulary } from "./vocabulary.js";

export interface Closing {
  readonly run: StoreRun;
  readonly traits: StoreTraits;
  readonly terms: Terms;
  readonly schema: Dataset;
  readonly ontology: CompiledOntology;
  /** Of the asserted triples. The run adds its inferences. */
  readonly census: Census;
  /** Absent if the store keeps spellings. */
  readonly respelling?: Respelling;
  readonly pacer: Pacer;
}

export interface Closed {
  /** Those that the ontology does not have already. */
  readonly gaps: readonly Gap[];
  readonly clashes: readonly Clash[];
}

const UNNAMEABLE = "an axiom is about a blank node, which the store cannot be asked about";
const LITERAL_SUBJECT = "a property with an inverse has literal values, and a store holds no fact between literals";

/** Closes a store under an ontology: translate, loop, check for clashes, and refine by abstraction if that is due. */
export async function closeStore(closing: Closing): Promise<Closed> {
  const { run, traits, terms, ontology, census, respelling, pacer } = closing;
  const { rewriting } = ontology;
  const gaps = new Gaps();
  const vocabulary = new Vocabulary(traits);
  const sources = ontology.program.rules.map(({ source }) => source);
  const translation = translateRules(sources, vocabulary, respelling);
  const { rules, computations, constraints } = withLiteralSubjects(translation, withLiteralValues(closing));
  const setting = { reader: run, asserted: census, terms, vocabulary, gaps };
  const individuals = ontology.needsIndividuals ? await individualSeeds(ontology.assertedFacts, setting) : [];

  const calculator = new Calculator(run, rewriting.dataRanges, census.total, ontology.budgetSeconds);
  const fixpoint = new StoreFixpoint(run, census, calculator);
  const findClashes = () => new ClashFinder(run, ontology, terms, vocabulary).find(constraints, census);
  const steps = new TransitiveSteps(rules);
  await fixpoint.extend({
    rules: [...steps.rewrite(rules), ...equalityRules(census)],
    computations,
    seeds: [...individuals, ...steps.seeds()],
  });
  let clashes = await findClashes();

  if (clashes.length === 0 && rewriting.needsAbstraction) {
    const extend = (more: readonly StoreRule[]) => fixpoint.extend({ rules: steps.rewrite(more) });
    const store = { reader: run, census, vocabulary, extend };
    const { doubt, clash } = await new StoreRefinement(store, ontology, terms, pacer).refine();
    if (doubt !== undefined) gaps.add("budget", `abstraction refinement did not finish: ${doubt}`);
    clashes = await findClashes();
    if (clashes.length === 0 && clash !== undefined) clashes = [clash];
  }
  if (respelling !== undefined) await checkValues(run, computations, census);
  if (clashes.length > 0) return { gaps: [], clashes };

  gaps.addAll(gapsOfTroubles(calculator.troubles, terms.prefixes));
  for (const { reason, origin } of translation.leftOut) gaps.add("store", reason, describeAxioms(origin, terms));
  if (vocabulary.unnameable.size > 0) gaps.add("store", UNNAMEABLE, vocabulary.unnameable);
  if (census.classes.has(LOST)) gaps.add("store", LITERAL_SUBJECT);
  return { gaps: gaps.list(), clashes };
}

function withLiteralValues({ terms, schema }: Closing): Term[] {
  const samples = new TripleLookup(terms.dictionary, schema.union);
  return samples.predicates().filter((name) => samples.objectKinds(name).literals);
}
