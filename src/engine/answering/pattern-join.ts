import { NO_TERM } from "../../rdf/quad-sink.js";
import { EMPTY_SOURCE, testSource } from "../../store/composed-sources.js";
import type { Dictionary } from "../../store/dictionary.js";
import type { Source } from "../../store/source.js";
import { Join } from "../datalog/join.js";
import { type JoinAtom, planJoin, variable } from "../datalog/join-plan.js";
import type { Gap } from "./completeness.js";
import type { AnswerTest, PatternAnswers, PatternTerm } from "./graph.js";

/** An atom over a source. If it has a term that the dictionary lacks, nothing matches it. */
export function patternAtom(source: Source, terms: readonly PatternTerm[], dictionary: Dictionary): JoinAtom {
  const operands = terms.map((term) => (typeof term === "number" ? variable(term) : dictionary.find(term)));
  return { source: operands.includes(NO_TERM) ? EMPTY_SOURCE : source, operands };
}

/** A way to answer a conjunction of atoms. */
export type Joiner = (atoms: readonly JoinAtom[], gaps?: readonly Gap[]) => PatternAnswers;

export function joinAnswers(atoms: readonly JoinAtom[], gaps: readonly Gap[] = []): PatternAnswers {
  return {
    gaps,
    estimate: (given) => planJoin(atoms, given).rows,
    matcher: (given, wanted, tests = []) => new Join(planJoin([...atoms, ...tests.map(testAtom)], given), wanted),
  };
}

function testAtom({ registers, passes }: AnswerTest): JoinAtom {
  const columns = [...registers];
  const values = new Int32Array(Math.max(...columns) + 1);
  const source = testSource(columns.length, (row) => {
    for (let column = 0; column < columns.length; column++) values[columns[column]] = row[column];
    return passes(values);
  });
  return { source, operands: columns.map(variable) };
}
