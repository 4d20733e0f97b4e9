import type { Axiom } from "../../ontology/model.js";
import type { Rule } from "../../ontology/rule.js";
import { isLiteral, type RdfTerm } from "../../rdf/term.js";
import { RDF } from "../../rdf/vocabulary.js";
import { getOrCreate, unique } from "../../support/collections.js";
import { Numbering } from "../../support/numbering.js";
import { Recent } from "../../support/recent.js";
import type { Task } from "../../support/task.js";
import type { CompiledOntology } from "../answering/compiled-ontology.js";
import { decide, justification, moduleOf } from "./entailment.js";
import type { Fact, Statement } from "./statement.js";

/** What a step needs. */
export interface Grounds {
  readonly axioms: readonly Axiom[];
  /** Positions among the facts that the rules used. */
  readonly facts: readonly number[];
}

/** A step with more facts keeps them all. */
const MAX_FACTS_WEEDED = 32;
/** A step is sound without being minimal, so it does not wait long for that. */
const WEEDING_MILLISECONDS = 2000;

const SHAPES_KEPT = 1000;

const checkers = new WeakMap<CompiledOntology, StepChecker>();

/**
 * Finds the axioms by which some rules lead from facts to a conclusion. A rule's origin can say too much, because axioms
 * share helper classes, and too little, because a rewriting takes hierarchies and ranges for granted. So the tableau
 * checks each step but those whose rules merely transcribe an axiom.
 */
export class StepChecker {
  private readonly faithful: ReadonlySet<Rule>;
  private readonly ruleNumbers = new Numbering<Rule>();
  private readonly byShape = new Recent<string, { grounds?: Grounds }>(SHAPES_KEPT);

  private constructor(private readonly ontology: CompiledOntology) {
    this.faithful = faithfulRules(ontology);
  }

  /** What it has checked holds for any data, so an ontology has one. */
  static for(ontology: CompiledOntology): StepChecker {
    return getOrCreate(checkers, ontology, () => new StepChecker(ontology));
  }

  /** Undefined if the tableau refutes the step, or runs out of time. */
  *groundsOf(
    conclusion: Statement,
    rules: readonly Rule[],
    facts: readonly Fact[],
    deadline: number,
  ): Task<Grounds | undefined> {
    const origins = unique(rules.flatMap(({ origin }) => origin));
    const isFaithful = rules.every((rule) => this.faithful.has(rule));
    if (isFaithful && rules.every(({ origin }) => origin.length <= 1)) {
      return { axioms: origins, facts: [...facts.keys()] };
    }
    const known = this.byShape.getOrCreate(this.shapeOf(rules, [conclusion, ...facts]), () => ({}));
    const assertions = facts.map(({ axiom }) => axiom);
    return (known.grounds ??= yield* this.check(conclusion.axiom, assertions, origins, isFaithful, deadline));
  }

  private *check(
    claim: Axiom,
    facts: readonly Axiom[],
    origins: readonly Axiom[],
    areOriginsEnough: boolean,
    deadline: number,
  ): Task<Grounds | undefined> {
    let axioms = origins;
    let decision = yield* decide([...facts, ...axioms], claim, deadline);
    if (decision.kind !== "entailed" && !areOriginsEnough) {
      axioms = unique([...origins, ...moduleOf(this.ontology, [claim, ...facts])]);
      decision = yield* decide([...facts, ...axioms], claim, deadline);
    }
    if (decision.kind === "not-entailed") return undefined;
    // Beyond OWL 2 DL the rules can outdo the tableau. They are sound, so these axioms suffice.
    if (decision.kind === "unknown") {
      return decision.cause === "budget" ? undefined : { axioms, facts: [...facts.keys()] };
    }

    const [kept, open] = facts.length > MAX_FACTS_WEEDED ? [facts, axioms] : [[], [...facts, ...axioms]];
    const end = Math.min(deadline, performance.now() + WEEDING_MILLISECONDS);
    const needed = new Set([...kept, ...(yield* justification(kept, open, claim, end)).axioms]);
    return {
      axioms: axioms.filter((axiom) => needed.has(axiom)),
      facts: [...facts.keys()].filter((position) => needed.has(facts[position])),
    };
  }

  /** The same for two steps that differ only in individuals which no axiom mentions. */
  private shapeOf(rules: readonly Rule[], statements: readonly Statement[]): string {
    const aliases = new Numbering<RdfTerm>();
    const alias = (term: RdfTerm) =>
      isLiteral(term) || this.ontology.signature.individuals.has(term) ? term : term[0] + aliases.of(term);
    const triples = statements.map(
      ({ triple }) => triple && [alias(triple[0]), triple[1], triple[1] === RDF.type ? triple[2] : alias(triple[2])],
    );
    return JSON.stringify([rules.map((rule) => this.ruleNumbers.of(rule)), triples]);
  }
}

/**
 * The rules that follow from their origins. The definition of a datatype is in no origin, and a rule about an implied
 * data value, which has several axioms in its origin, lacks the hierarchy of the properties.
 */
function faithfulRules({ rewriting: { datalogPart, index } }: CompiledOntology): Set<Rule> {
  const hasDefinitions = index.all("datatypeDefinition").length > 0;
  const impliesValues = index.all("dataAtLeast").length > 0;
  const mayTestValues = ({ body, head }: Rule) => head.length === 0 || body.some(({ kind }) => kind === "builtin");
  const isInDoubt = (rule: Rule) =>
    (hasDefinitions && mayTestValues(rule)) || (impliesValues && rule.origin.length > 1);
  return new Set(datalogPart.filter((rule) => !isInDoubt(rule)));
}
