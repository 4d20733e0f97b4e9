import type { Axiom } from "../../ontology/model.js";
import type { Rule } from "../../ontology/rule.js";
import { isLiteral, type RdfTerm, type Resource } from "../../rdf/term.js";
import { RDF } from "../../rdf/vocabulary.js";
import { getOrCreate, unique } from "../../support/collections.js";
import { Numbering } from "../../support/numbering.js";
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

const transcribedByOntology = new WeakMap<CompiledOntology, ReadonlySet<Rule>>();

/**
 * Finds the axioms by which some rules lead from facts to a conclusion. A rule's origin can say too much, because axioms
 * share helper classes, and too little, because a rewriting takes hierarchies and ranges for granted. So the tableau
 * checks each step but those whose rules merely transcribe an axiom.
 */
export class StepChecker {
  private readonly transcribed: ReadonlySet<Rule>;
  private readonly ruleNumbers = new Numbering<Rule>();
  private readonly byShape = new Map<string, Grounds | undefined>();

  constructor(
    private readonly ontology: CompiledOntology,
    private readonly deadline: number,
  ) {
    this.transcribed = getOrCreate(transcribedByOntology, ontology, () => transcribedRules(ontology));
  }

  /** Undefined if the tableau cannot confirm the step. */
  *groundsOf(conclusion: Statement, rules: readonly Rule[], facts: readonly Fact[]): Task<Grounds | undefined> {
    const origins = unique(rules.flatMap(({ origin }) => origin));
    if (rules.every((rule) => this.transcribed.has(rule))) return { axioms: origins, facts: [...facts.keys()] };
    const shape = this.shapeOf(rules, [conclusion, ...facts]);
    if (!this.byShape.has(shape)) this.byShape.set(shape, yield* this.check(conclusion.axiom, origins, facts));
    return this.byShape.get(shape);
  }

  private *check(claim: Axiom, origins: readonly Axiom[], facts: readonly Fact[]): Task<Grounds | undefined> {
    const assertions = facts.map(({ axiom }) => axiom);
    const wider = () => unique([...origins, ...moduleOf(this.ontology, [claim, ...assertions])]);
    for (const candidates of [() => origins, wider]) {
      const axioms = candidates();
      if ((yield* decide([...assertions, ...axioms], claim, this.deadline)).kind !== "entailed") continue;
      const [kept, open] = facts.length > MAX_FACTS_WEEDED ? [assertions, axioms] : [[], [...assertions, ...axioms]];
      const deadline = Math.min(this.deadline, performance.now() + WEEDING_MILLISECONDS);
      const needed = new Set([...kept, ...(yield* justification(kept, open, claim, deadline)).axioms]);
      return {
        axioms: axioms.filter((axiom) => needed.has(axiom)),
        facts: [...facts.keys()].filter((position) => needed.has(assertions[position])),
      };
    }
    return undefined;
  }

  /** The same for two steps that differ only in individuals which no axiom mentions. */
  private shapeOf(rules: readonly Rule[], statements: readonly Statement[]): string {
    const aliases = new Numbering<RdfTerm>();
    const alias = (term: RdfTerm) =>
      isLiteral(term) || this.ontology.signature.individuals.has(term as Resource) ? term : term[0] + aliases.of(term);
    const triples = statements.map(
      ({ triple }) => triple && [alias(triple[0]), triple[1], triple[1] === RDF.type ? triple[2] : alias(triple[2])],
    );
    return JSON.stringify([rules.map((rule) => this.ruleNumbers.of(rule)), triples]);
  }
}

/** The rules that follow from the one axiom in their origin. The definition of a datatype is in no origin. */
function transcribedRules({ rewriting: { datalogPart, index } }: CompiledOntology): Set<Rule> {
  const hasDefinitions = index.all("datatypeDefinition").length > 0;
  const isAboutValues = ({ body, head }: Rule) => head.length === 0 || body.some(({ kind }) => kind === "builtin");
  return new Set(datalogPart.filter((rule) => rule.origin.length <= 1 && !(hasDefinitions && isAboutValues(rule))));
}
