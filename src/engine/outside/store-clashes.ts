import { isHidden, isLiteral, type Hidden, type Term } from "../../rdf/term.js";
import { OWL } from "../../rdf/vocabulary.js";
import type { StoreRun } from "../../store/outside/outside-store.js";
import type { Projection, Test, TripleTemplate } from "../../store/outside/selection.js";
import { Relation } from "../../store/relation.js";
import { Run } from "../../store/run.js";
import type { Terms } from "../../store/terms.js";
import { unique } from "../../support/collections.js";
import { type Clash, describeClashes } from "../answering/clashes.js";
import type { CompiledOntology } from "../answering/compiled-ontology.js";
import type { CompiledRule } from "../datalog/compiled-rule.js";
import { FactStore } from "../datalog/fact-store.js";
import { predicate } from "../datalog/predicate.js";
import { Census } from "./census.js";
import { rowsIn } from "./rows.js";
import { member, ofSort, variablesIn } from "./store-rule.js";
import type { Constraint } from "./translate-rules.js";
import { inFull } from "./variants.js";
import type { Vocabulary } from "./vocabulary.js";

const MAX_MATCHES = 20;
const NAMES_FETCHED = 5;

interface Match {
  readonly rule: CompiledRule;
  readonly values: readonly Term[];
}

/** Finds the matches of constraints in a store, and fetches the few facts that describe them. */
export class ClashFinder {
  private readonly facts = new FactStore();

  constructor(
    private readonly run: StoreRun,
    private readonly ontology: CompiledOntology,
    private readonly terms: Terms,
    private readonly vocabulary: Vocabulary,
  ) {}

  /** It ends a round, so the store must be closed under its rules. */
  async find(constraints: readonly Constraint[], census: Census): Promise<Clash[]> {
    const { run, ontology, terms, facts } = this;
    const joins = constraints.flatMap((constraint) => inFull(constraint, census).map((body) => ({ constraint, body })));
    if (joins.length === 0) return [];
    // One request tests them all: each that has a match gives a class of its own a member.
    const flag = (position: number): Hidden => `!violated${position}`;
    await run.derive(joins.map(({ body }, position) => ({ head: member(flag(position), flag(position)), body })));
    const { classes } = new Census(await run.advance());

    const matches: Match[] = [];
    for (const { constraint, body } of joins.filter((_, position) => classes.has(flag(position)))) {
      const rule = ontology.program.rules.find(({ source }) => source === constraint.source);
      if (rule === undefined) throw new Error("a constraint is not in the program");
      const bound = variablesIn(constraint.atoms);
      const columns = rule.variables.map((variable) => (bound.includes(variable) ? variable : OWL.Nothing));
      const rows = await rowsIn(run, [{ ...body, columns }], MAX_MATCHES - matches.length);
      matches.push(...rows.map((values) => ({ rule, values })));
      if (matches.length === MAX_MATCHES) break;
    }
    if (classes.size > 0 && matches.length === 0) throw new Error("a violated constraint has no match");

    const involved = unique(matches.flatMap(({ values }) => values)).filter((term) => !isLiteral(term));
    for (const term of involved) await this.fetchNames(term);
    await this.fetchAncestors(involved.filter(isHidden));
    const violations = matches.map(({ rule, values }) => ({
      rule,
      values: Int32Array.from(values, (term) => facts.equalities.representative(terms.dictionary.intern(term))),
    }));
    return describeClashes(violations, facts, ontology, terms);
  }

  private async fetchNames(term: Term): Promise<void> {
    if (!this.vocabulary.canName(term)) return;
    const { equalities } = this.facts;
    const { dictionary } = this.terms;
    const representativeOf = (name: Term) => equalities.representative(dictionary.intern(name));
    const tests = [ofSort("?x", "visible"), ofSort("?x", "resource")];
    for (const name of await this.some([term, OWL.sameAs, "?x"], tests, NAMES_FETCHED)) {
      const [kept, absorbed] = (isHidden(term) ? [name, term] : [term, name]).map(representativeOf);
      if (kept !== absorbed && this.vocabulary.canName(name)) equalities.absorb(kept, absorbed);
    }
  }

  /** Members of the classes whose existentials lead to the witnesses, up to a named one. */
  private async fetchAncestors(hidden: readonly Term[]): Promise<void> {
    const { dictionary } = this.terms;
    const witnesses = new Map(this.ontology.rewriting.witnesses.map((witness) => [witness.term as Term, witness]));
    const parentsOf = (term: Term) => witnesses.get(term)?.parents ?? [];
    const classes = new Set(hidden.flatMap(parentsOf));
    for (const name of classes) {
      const atom = member("?x", this.vocabulary.class(name));
      const named = await this.some(atom, [ofSort("?x", "visible")], 1);
      const members = named.length > 0 ? named : await this.some(atom, [], witnesses.size);
      const ids = Int32Array.from(members, (term) => dictionary.intern(term));
      this.facts.set(predicate(dictionary.intern(name), 1), Relation.of(Run.sorting(1, ids)));
      for (const parent of members.flatMap(parentsOf)) classes.add(parent);
    }
  }

  private async some(triple: TripleTemplate, tests: readonly Test[], limit: number): Promise<Term[]> {
    const projection: Projection = { atoms: [{ triple, part: "all" }], tests, columns: ["?x"] };
    return (await rowsIn(this.run, [projection], limit)).flat();
  }
}
