import { Relation } from "../../../store/relation.js";
import { Run } from "../../../store/run.js";
import type { Source } from "../../../store/source.js";
import type { Terms } from "../../../store/terms.js";
import { runToEnd, type Task } from "../../../support/task.js";
import { counted } from "../../../support/text.js";
import type { FactStore } from "../../datalog/fact-store.js";
import { DONE } from "../../datalog/join.js";
import { type Register, variable } from "../../datalog/join-plan.js";
import type { Gap } from "../completeness.js";
import type { EntailedGraph } from "../entailed-graph.js";
import type { BasicGraphPattern, Graph, Matcher, PatternAnswers } from "../graph.js";
import { isAboutUnnamed } from "../pattern-gaps.js";
import { joinAnswers } from "../pattern-join.js";
import { type Candidate, Candidates } from "./candidates.js";
import { type Decision, isSettled, type Refinement } from "./refinement.js";
import type { Topic } from "./topics.js";

/** Every triple. */
export const EVERYTHING: BasicGraphPattern = { triples: [[0, 1, 2]], existential: new Set() };

/** The lower bound with all that a refinement has proved and, if asked, with all that it has left undecided too. */
export class BoundedGraph implements Graph {
  constructor(
    private readonly terms: Terms,
    private readonly refinement: Refinement,
    private readonly graphOf: (store: FactStore) => EntailedGraph,
    private readonly answersWanted: "certain" | "possible",
  ) {}

  /** They are all there only after the preparation for `EVERYTHING`. */
  get triples(): Source {
    return this.graphOf(this.storeFor(this.refinement.topicsOf(EVERYTHING))).triples;
  }

  answers(pattern: BasicGraphPattern): PatternAnswers {
    const { refinement } = this;
    const topics = refinement.topicsOf(pattern);
    const lower = this.graphOf(this.storeFor(topics)).answers(pattern);
    if (refinement.areFactsExact && !lower.gaps.some(isAboutUnnamed)) return lower;
    const isOwn = refinement.needsOwnDecision(pattern);
    const own = isOwn ? refinement.decisionOn(pattern) : undefined;

    const subjects = topics.map((topic) => ({
      name: this.terms.prefixes.abbreviate(topic.name),
      decision: refinement.decisionOn(topic),
    }));
    if (isOwn) subjects.push({ name: "the pattern", decision: own });
    const open = subjects.filter(({ decision }) => !isSettled(decision));
    const gaps = lower.gaps.filter((gap) => !isAboutUnnamed(gap));
    if (open.length > 0) gaps.push(undecidedGap(open));

    const answers = own === undefined ? lower : this.withDecided(pattern, lower, own);
    const hasWork = open.length > 0 && this.answersWanted === "certain";
    return { ...answers, gaps, preparation: hasWork ? this.prepare(pattern, lower) : lower.preparation };
  }

  /** If the facts are exact, rewriting the pattern may be all that it takes. */
  private *prepare(pattern: BasicGraphPattern, lower: PatternAnswers): Task<void> {
    const { refinement } = this;
    yield* lower.preparation ?? [];
    const isRewritten =
      refinement.areFactsExact && !this.graphOf(refinement.store).answers(pattern).gaps.some(isAboutUnnamed);
    if (!isRewritten) yield* refinement.settle(pattern);
  }

  private storeFor(topics: readonly Topic[]): FactStore {
    const { refinement } = this;
    if (this.answersWanted === "certain") return refinement.store;
    return topics.reduce(
      (store, topic) => runToEnd(refinement.withFacts(store, topic, refinement.decisionOn(topic)?.undecided ?? [])),
      refinement.store,
    );
  }

  /** The lower bound may have grown since the decision. A candidate that it has by now adds no row. */
  private withDecided(pattern: BasicGraphPattern, lower: PatternAnswers, { certain, undecided }: Decision) {
    const finder = new Candidates(this.terms, pattern, Infinity);
    const wanted = this.answersWanted === "possible" ? [...certain, ...undecided] : certain;
    const more = wanted.length === 0 ? [] : runToEnd(finder.beyond(lower, wanted));
    return more.length === 0 ? lower : concatenated(lower, answersOf(finder.columns, more));
  }
}

/** A relation needs a column, so each row starts with a constant. */
function answersOf(columns: readonly Register[], rows: readonly Candidate[]): PatternAnswers {
  const cells = Int32Array.from(rows.flatMap((row) => [1, ...row]));
  const source = Relation.of(Run.sorting(columns.length + 1, cells));
  return joinAnswers([{ source, operands: [1, ...columns.map(variable)] }]);
}

function undecidedGap(open: readonly { readonly name: string; readonly decision: Decision | undefined }[]): Gap {
  const items = open.map(({ name, decision }) =>
    decision?.isCounted
      ? `${counted(decision.undecided.length, "candidate")} for ${name}`
      : `all candidates for ${name}`,
  );
  return { kind: "budget", reason: "candidates were left undecided", items };
}

function concatenated(first: PatternAnswers, second: PatternAnswers): Omit<PatternAnswers, "gaps"> {
  return {
    estimate: (given) => first.estimate(given) + second.estimate(given),
    matcher(...settings): Matcher {
      const [early, late] = [first.matcher(...settings), second.matcher(...settings)];
      let current = early;
      return {
        start(registers) {
          current = early;
          early.start(registers);
        },
        advance(registers) {
          const outcome = current.advance(registers);
          if (outcome !== DONE || current === late) return outcome;
          current = late;
          late.start(registers);
          return late.advance(registers);
        },
      };
    },
  };
}
