import type { DataRanges } from "../../ontology/data-ranges/data-ranges.js";
import { sameValue } from "../../ontology/data-ranges/same-value.js";
import type { DataRange } from "../../ontology/model.js";
import type { BuiltinAtom } from "../../ontology/rule.js";
import { type SwrlBuiltin, swrlBuiltin } from "../../ontology/swrl-builtins/swrl-builtins.js";
import { COMPUTED_VALUES, costOfValue, TOO_MANY_VALUES } from "../../ontology/swrl-builtins/value-budget.js";
import type { Prefixes } from "../../rdf/prefixes.js";
import type { TermId } from "../../rdf/quad-sink.js";
import type { Literal } from "../../rdf/term.js";
import { valueOf } from "../../rdf/xsd/value.js";
import { computedSource, TEST_SELECTIVITY, testSource } from "../../store/composed-sources.js";
import { type Dictionary, TermKind } from "../../store/dictionary.js";
import type { LiteralValues } from "../../store/literal-values.js";
import { firstColumns, hasColumn, type Source } from "../../store/source.js";
import type { Terms } from "../../store/terms.js";
import { getOrCreate } from "../../support/collections.js";
import { LimitError } from "../../support/errors.js";
import type { Gap } from "./completeness.js";

/** What kept a built-in from giving an answer. */
export interface BuiltinTroubles {
  /** Literals of unknown datatypes, or ill-typed, that a test could not decide. The first few only. */
  readonly undecided: Set<Literal>;
  /** The limits that computations ran into. */
  readonly limits: Set<string>;
}

/** Of each sort. */
const TROUBLES_KEPT = 10;

/** What the data adds to the budget of values. */
const COMPUTED_VALUES_PER_TRIPLE = 20;

/** Gives the built-ins of rules their meaning over a dictionary. */
export class Builtins {
  troubles: BuiltinTroubles = { undecided: new Set(), limits: new Set() };
  private budget = 0;
  /** One source serves all the rules that call such a built-in. */
  private readonly withoutParameters = new Map<string, Source>();

  constructor(
    private readonly dictionary: Dictionary,
    private readonly values: LiteralValues,
    private readonly ranges: DataRanges,
  ) {}

  /** Starts an evaluation over so many triples, with a fresh budget and no troubles but those carried over. */
  reset(triples: number, undecided: Iterable<Literal> = []): void {
    this.troubles = { undecided: new Set(undecided), limits: new Set() };
    this.budget = COMPUTED_VALUES + COMPUTED_VALUES_PER_TRIPLE * triples;
  }

  /** The same evaluation over other terms, with what is left of its budget. */
  continuedOver({ dictionary, values }: Terms): Builtins {
    const next = new Builtins(dictionary, values, this.ranges);
    next.troubles = this.troubles;
    next.budget = this.budget;
    return next;
  }

  resolve(call: BuiltinAtom): Source {
    const { name } = call.builtin;
    if (name === "inRange" || name === "swrl") return this.sourceFor(call);
    return getOrCreate(this.withoutParameters, name, () => this.sourceFor(call));
  }

  private sourceFor({ builtin, args }: BuiltinAtom): Source {
    const { dictionary } = this;
    switch (builtin.name) {
      case "visible":
        return testSource(1, (row) => dictionary.kind(row[0]) !== TermKind.hidden);
      case "named":
        return testSource(1, (row) => dictionary.kind(row[0]) === TermKind.iri);
      case "resource":
        return testSource(1, (row) => dictionary.kind(row[0]) !== TermKind.literal);
      case "sameValue":
        return this.sameValue();
      case "differentValue":
        return testSource(2, (row) => row[0] !== row[1] && this.areDifferent(row));
      case "valueOf":
        return functionSource(2, ([, term]) =>
          dictionary.kind(term) === TermKind.literal ? this.values.spellings(term)[0] : term,
        );
      case "inRange":
        return testSource(1, (row) => this.isInRange(builtin.range, row));
      case "swrl": {
        const definition = swrlBuiltin(builtin.iri);
        if (definition === undefined) throw new Error(`a rule has the unknown built-in ${builtin.iri}`);
        if (builtin.computes) return functionSource(args.length, (row) => this.compute(definition, row.subarray(1)));
        return testSource(args.length, (row) => this.apply(row, (literals) => definition.holds(literals)) === true);
      }
    }
  }

  private sameValue(): Source {
    return computedSource(
      (bound) => [Infinity, 1, 1, TEST_SELECTIVITY][bound],
      ([first, second], bound) =>
        hasColumn(bound, 0)
          ? this.values.spellings(first).map((spelling) => [first, spelling])
          : this.values.spellings(second).map((spelling) => [spelling, second]),
    );
  }

  private areDifferent(row: Int32Array): boolean {
    const literals = this.literals(row);
    return literals !== undefined && this.decided(sameValue(literals[0], literals[1]), literals) === false;
  }

  private isInRange(range: DataRange, row: Int32Array): boolean {
    const literals = this.literals(row);
    return literals !== undefined && this.decided(this.ranges.contains(range, literals[0]), literals) === true;
  }

  private compute(definition: SwrlBuiltin, inputs: Int32Array): TermId | undefined {
    const result = this.apply(inputs, (literals) => definition.compute?.(literals));
    if (result === undefined) return undefined;
    this.budget -= costOfValue(result);
    if (this.budget >= 0) return this.dictionary.intern(result);
    this.troubles.limits.add(TOO_MANY_VALUES);
    return undefined;
  }

  private apply<Result>(row: Int32Array, operation: (literals: Literal[]) => Result): Result | undefined {
    const literals = this.literals(row);
    if (literals === undefined) return undefined;
    try {
      const result = operation(literals);
      const hasFailed = result === undefined || result === false;
      if (hasFailed) this.noteUndecided(literals.filter((literal) => valueOf(literal) === undefined));
      return result;
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      if (this.troubles.limits.size < TROUBLES_KEPT) this.troubles.limits.add(error.message);
      return undefined;
    }
  }

  /** Undefined if any of the terms is not a literal. */
  private literals(row: Int32Array): Literal[] | undefined {
    if (row.some((term) => this.dictionary.kind(term) !== TermKind.literal)) return undefined;
    return Array.from(row, (term) => this.dictionary.term(term) as Literal);
  }

  private decided(verdict: boolean | undefined, literals: readonly Literal[]): boolean | undefined {
    if (verdict === undefined) this.noteUndecided(literals);
    return verdict;
  }

  private noteUndecided(literals: readonly Literal[]): void {
    const { undecided } = this.troubles;
    for (const literal of literals) {
      if (undecided.size < TROUBLES_KEPT) undecided.add(literal);
    }
  }
}

export function gapsOfTroubles(troubles: BuiltinTroubles, prefixes: Prefixes): Gap[] {
  const gaps: Gap[] = [];
  for (const reason of troubles.limits) gaps.push({ kind: "budget", reason, items: [] });
  if (troubles.undecided.size > 0) {
    const items = [...troubles.undecided].map((literal) => prefixes.abbreviate(literal));
    gaps.push({ kind: "undecided", reason: "a value is ill-typed, or meets a datatype that is not known", items });
  }
  return gaps;
}

/** The rows whose first column is a function of the others. */
function functionSource(arity: number, compute: (row: Int32Array) => TermId | undefined): Source {
  return computedSource(
    (bound) => ((bound | 1) === firstColumns(arity) ? 1 : Infinity),
    (row) => {
      const result = compute(row);
      return result === undefined ? [] : [row.with(0, result)];
    },
  );
}
