import type { Gap } from "../../engine/answering/completeness.js";
import type { Draft } from "../../engine/answering/draft.js";
import { NO_TERM } from "../../rdf/quad-sink.js";
import { isIri, isVariable, type Variable } from "../../rdf/term.js";
import type { Dictionary } from "../../store/dictionary.js";
import { unique } from "../../support/collections.js";
import { LimitError } from "../../support/errors.js";
import type { Task } from "../../support/task.js";
import { withSeparators } from "../../support/text.js";
import type { DatasetDescription, Operation, QuadPattern, UpdateOperation } from "../algebra.js";
import { evaluate } from "../evaluation/evaluate.js";
import type { Row, Stream } from "../results/results.js";
import { operationsOfKind } from "../translate/replace-operations.js";
import { graphNames } from "./graphs.js";
import { deleteInstances, insertInstances, type Solution, type Value } from "./templates.js";

type Modify = Extract<UpdateOperation, { kind: "modify" }>;

export interface ModifyOptions {
  readonly defaultGraph: "union" | "own";
  /** The protocol's counterpart of USING. */
  readonly dataset?: DatasetDescription;
  readonly maxBytes?: number;
}

const DEFAULT_MAX_BYTES = 2 ** 30;
const BYTES_PER_VALUE = 16;
/** A quad's row, with room for the row's buffer to grow and be sorted. */
const BYTES_PER_QUAD = 36;
const BYTES_PER_NEW_TERM = 32;

/** DELETE … INSERT … WHERE. It returns the reasons why WHERE may have missed solutions. */
export function* modify(draft: Draft, operation: Modify, options: ModifyOptions): Task<Gap[]> {
  const { defaultGraph, maxBytes = DEFAULT_MAX_BYTES } = options;
  const inGraph = (quad: QuadPattern) => ({ triple: quad.triple, graph: quad.graph ?? operation.with });
  const deletions = operation.delete.map(inGraph);
  const insertions = operation.insert.map(inGraph);
  const quads = [...deletions, ...insertions];
  const variables = unique(quads.flatMap(({ triple, graph }) => [...triple, graph ?? ""]).filter(isVariable));

  const knowledge = yield* draft.knowledge();
  const dataset = options.dataset ?? operation.using ?? (yield* datasetOfWith(draft, operation));
  const projection: Operation = { kind: "project", input: operation.where, variables };
  const query = { form: "select", operation: projection, variables, baseIri: operation.baseIri } as const;
  const { results, gaps } = yield* evaluate(query, knowledge, { defaultGraph, dataset, maxBytes });
  if (results.kind !== "solutions") throw new Error("a SELECT query gave no solutions");

  const solutions = new KeptSolutions(variables, draft.terms.dictionary);
  yield* solutions.fill(results.rows, quads.length * BYTES_PER_QUAD, maxBytes);
  yield* deleteInstances(draft, deletions, solutions, defaultGraph === "union");
  yield* insertInstances(draft, insertions, solutions);
  return [...knowledge.gaps, ...gaps];
}

/** WITH changes the default graph and leaves the named graphs, of which only those that WHERE can see are listed. */
function* datasetOfWith(draft: Draft, operation: Modify): Task<DatasetDescription | undefined> {
  if (operation.with === undefined) return undefined;
  const names = operationsOfKind(operation.where, "graph").map(({ name }) => name);
  const ids = names.some(isVariable) ? yield* graphNames(draft.dataset) : undefined;
  const visible = ids === undefined ? names : [...ids].map((id) => draft.terms.dictionary.term(id));
  return { defaultGraphs: [operation.with], namedGraphs: unique(visible.filter(isIri)) };
}

/** All the solutions of a WHERE clause. They leave the dictionary as it is, in case the update is cut off. */
class KeptSolutions implements Iterable<Solution> {
  private readonly values: (Value | undefined)[] = [];
  private size = 0;

  constructor(
    private readonly variables: readonly Variable[],
    private readonly dictionary: Dictionary,
  ) {}

  *fill(rows: Stream<Row>, bytesPerSolution: number, maxBytes: number): Task<void> {
    let bytes = 0;
    for (const row of rows) {
      yield;
      if (row === undefined) continue;
      this.size++;
      bytes += bytesPerSolution + row.length * BYTES_PER_VALUE;
      for (const term of row) {
        const id = term === undefined ? NO_TERM : this.dictionary.find(term);
        if (id === NO_TERM && term !== undefined) bytes += BYTES_PER_NEW_TERM + 2 * term.length;
        this.values.push(id === NO_TERM ? term : id);
      }
      if (bytes > maxBytes) {
        throw new LimitError(`the update needs more than ${withSeparators(maxBytes)} bytes of memory`);
      }
    }
  }

  *[Symbol.iterator](): Iterator<Solution> {
    const { variables, values } = this;
    const columns = new Map(variables.map((variable, column) => [variable, column]));
    for (let row = 0; row < this.size; row++) {
      yield (variable) => {
        const column = columns.get(variable);
        return column === undefined ? undefined : values[row * variables.length + column];
      };
    }
  }
}
