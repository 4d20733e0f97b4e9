import type { DataRange } from "../../../ontology/model.js";
import type { TermId } from "../../../rdf/quad-sink.js";
import type { Literal } from "../../../rdf/term.js";
import { OWL, RDF } from "../../../rdf/vocabulary.js";
import { type Dictionary, TermKind } from "../../../store/dictionary.js";
import { RowTable } from "../../../store/row-table.js";
import { unique } from "../../../support/collections.js";
import type { Task } from "../../../support/task.js";
import type { FactStore } from "../../datalog/fact-store.js";
import { DONE, MATCH } from "../../datalog/join.js";
import type { Register } from "../../datalog/join-plan.js";
import type { CompiledOntology } from "../compiled-ontology.js";
import type { BasicGraphPattern, Graph, Matcher, PatternAnswers } from "../graph.js";

/** Values for a pattern's answer variables, in the order of `columns`. */
export type Candidate = Int32Array;

/** More candidates than this are not listed, and none of them is decided. */
const MAX_CANDIDATES = 2_000_000;

/** Finds and sifts the answers that a pattern may have beyond its lower bound. */
export class Candidates {
  readonly columns: readonly Register[];
  private readonly registers: Int32Array;

  constructor(
    private readonly dictionary: Dictionary,
    private readonly pattern: BasicGraphPattern,
    private readonly deadline: number,
  ) {
    const all = unique(pattern.triples.flat().filter((term) => typeof term === "number"));
    this.columns = all.filter((register) => !pattern.existential.has(register));
    this.registers = new Int32Array(Math.max(0, ...all) + 1);
  }

  /** The pattern's answers in one model, but for those of `lower`. Undefined if there are too many, or time ran out. */
  *inModel(model: Graph, lower: PatternAnswers): Task<Candidate[] | undefined> {
    return yield* this.collect(this.matchesOf(this.plainly(model), this.columns), lower);
  }

  /** The same without a model: every combination of `domains` that agrees with the matches of `known`, if given. */
  *blindly(
    known: PatternAnswers | undefined,
    bound: readonly Register[],
    domains: ReadonlyMap<Register, readonly TermId[]>,
    lower: PatternAnswers,
  ): Task<Candidate[] | undefined> {
    const { registers } = this;
    const free = [...domains].reverse();
    function* combinations(position: number): Iterable<boolean> {
      if (position === free.length) return yield true;
      const [register, values] = free[position];
      for (registers[register] of values) yield* combinations(position + 1);
    }
    const starts = known === undefined ? [true] : this.matchesOf(known, bound);
    function* all(): Iterable<boolean> {
      for (const isMatch of starts) yield* isMatch ? combinations(0) : [false];
    }
    return yield* this.collect(all(), lower);
  }

  /** Those that are among the answers. */
  *thatMatch(answers: PatternAnswers, candidates: readonly Candidate[]): Task<Candidate[]> {
    const matcher = this.checker(answers);
    const kept: Candidate[] = [];
    for (const candidate of candidates) {
      for (const [column, register] of this.columns.entries()) this.registers[register] = candidate[column];
      if (yield* this.isAnswer(matcher)) kept.push(candidate);
    }
    return kept;
  }

  /** In a model, unnamed individuals are there to be matched like any other. */
  plainly(model: Graph): PatternAnswers {
    return model.answers({ triples: this.pattern.triples, existential: new Set() });
  }

  /** True for each match, which is then in the registers, and false for a pause. */
  private *matchesOf(answers: PatternAnswers, wanted: readonly Register[]): Iterable<boolean> {
    const matcher = answers.matcher(new Set(), new Set(wanted));
    matcher.start(this.registers);
    for (let outcome = matcher.advance(this.registers); outcome !== DONE; outcome = matcher.advance(this.registers)) {
      yield outcome === MATCH;
    }
  }

  private *collect(matches: Iterable<boolean>, lower: PatternAnswers): Task<Candidate[] | undefined> {
    const { columns, registers, dictionary } = this;
    const inLower = this.checker(lower);
    const seen = new RowTable(columns.length);
    const candidates: Candidate[] = [];
    const row = new Int32Array(columns.length);
    let steps = 0;
    for (const isMatch of matches) {
      if (!isMatch || ++steps % 4096 === 0) {
        if (performance.now() > this.deadline || candidates.length > MAX_CANDIDATES) return undefined;
        yield;
      }
      for (const [column, register] of columns.entries()) row[column] = registers[register];
      if (!isMatch || row.some((term) => dictionary.kind(term) === TermKind.hidden)) continue;
      if (!(yield* this.isAnswer(inLower)) && seen.addIfNew(row)) candidates.push(row.slice());
    }
    return candidates;
  }

  private checker(answers: PatternAnswers): Matcher {
    return answers.matcher(new Set(this.columns), new Set());
  }

  private *isAnswer(matcher: Matcher): Task<boolean> {
    const registers = this.registers.slice();
    matcher.start(registers);
    for (let outcome = matcher.advance(registers); outcome !== DONE; outcome = matcher.advance(registers)) {
      if (outcome === MATCH) return true;
      yield;
    }
    return false;
  }
}

/** What each of some answer variables can be, by the places that it has in the pattern. Undefined if it is no individual or value. */
export function domainsOf(
  registers: readonly Register[],
  { triples }: BasicGraphPattern,
  ontology: CompiledOntology,
  store: FactStore,
  individuals: readonly TermId[],
): Map<Register, readonly TermId[]> | undefined {
  const { dictionary } = ontology.program;
  const { objectProperties, dataProperties } = ontology.signature;
  const values = () => {
    const stored = [...store.relations.values()].flatMap((relation) =>
      relation.arity === 2 ? [...relation.rows().select([1]).cells] : [],
    );
    const inAxioms = ontology.rewriting.normalForm.flatMap((axiom) => {
      if (axiom.kind === "dataHasValue") return axiom.value;
      return "range" in axiom ? literalsIn(axiom.range) : [];
    });
    return unique([
      ...stored.filter((term) => dictionary.kind(term) === TermKind.literal),
      ...inAxioms.map((value) => dictionary.intern(value)),
    ]);
  };

  const domains = new Map<Register, readonly TermId[]>();
  for (const register of registers) {
    const uses = triples.filter((triple) => triple.includes(register));
    if (uses.some(([, predicate, object]) => predicate === register || (predicate === RDF.type && object === register)))
      return undefined;
    const isIndividual = uses.some(
      ([subject, predicate]) =>
        subject === register || predicate === OWL.sameAs || objectProperties.has(predicate as never),
    );
    const isValue = !isIndividual && uses.some(([, predicate]) => dataProperties.has(predicate as never));
    domains.set(register, [...(isValue ? [] : individuals), ...(isIndividual ? [] : values())]);
  }
  return domains;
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
