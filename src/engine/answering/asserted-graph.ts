import { LabelledUnion } from "../../store/composed-sources.js";
import { relationOf, type Relations } from "../../store/dataset.js";
import type { Dictionary } from "../../store/dictionary.js";
import type { Source } from "../../store/source.js";
import type { JoinAtom } from "../datalog/join-plan.js";
import type { BasicGraphPattern, Graph, PatternAnswers, TriplePattern } from "./graph.js";
import { joinAnswers, patternAtom } from "./pattern-join.js";

/** Triples as they stand, under simple entailment. */
export class AssertedGraph implements Graph {
  /** Rows of subject, object and predicate. */
  readonly triples: Source;

  constructor(
    private readonly dictionary: Dictionary,
    private readonly relations: Relations,
  ) {
    this.triples = new LabelledUnion(relations, 2);
  }

  answers({ triples }: BasicGraphPattern): PatternAnswers {
    return joinAnswers(triples.map((triple) => this.atom(triple)));
  }

  private atom([subject, predicate, object]: TriplePattern): JoinAtom {
    const { dictionary } = this;
    if (typeof predicate === "number") return patternAtom(this.triples, [subject, object, predicate], dictionary);
    return patternAtom(relationOf(this.relations, dictionary.find(predicate)), [subject, object], dictionary);
  }
}
