import type { TermId } from "../rdf/quad-sink.js";
import { getOrCreate } from "../support/collections.js";
import type { Changes } from "./changes.js";
import { relationOf, type Relations } from "./dataset.js";
import { type Dictionary, TermKind } from "./dictionary.js";
import type { Run } from "./run.js";

export interface ObjectKinds {
  readonly literals: boolean;
  readonly resources: boolean;
}

/** What was asked about one predicate, with the answers that were summaries. */
interface Questions {
  isReadWhole: boolean;
  /** The subjects, and the objects, whose triples were looked up. */
  readonly probed: readonly [Set<TermId>, Set<TermId>];
  distinctObjects?: ReadonlySet<TermId>;
  objectKinds?: ObjectKinds;
}

/** The part of a graph that a computation has looked at. The set of predicates in use always counts as seen. */
export class Footprint {
  /** The subjects whose triples were looked up under every predicate. */
  readonly described = new Set<TermId>();
  private readonly questions = new Map<TermId, Questions>();

  constructor(private readonly dictionary: Dictionary) {}

  of(predicate: TermId): Questions {
    return getOrCreate(this.questions, predicate, () => ({ isReadWhole: false, probed: [new Set(), new Set()] }));
  }

  /** False only if every question has the same answer after the changes, which led to `triples`. */
  isTouchedBy({ added, removed }: Changes, triples: Relations): boolean {
    const additionMatters = ([predicate, rows]: [TermId, Run]) => {
      const { distinctObjects, objectKinds } = this.of(predicate);
      const kinds = objectKindsIn(rows, this.dictionary);
      const isNewKind = (kind: keyof ObjectKinds) => kinds[kind] && objectKinds?.[kind] === false;
      return (
        relationOf(triples, predicate).size === rows.size ||
        isNewKind("literals") ||
        isNewKind("resources") ||
        (distinctObjects !== undefined && rows.select([1]).cells.some((object) => !distinctObjects.has(object)))
      );
    };
    const removalMatters = ([predicate, rows]: [TermId, Run]) => {
      const { distinctObjects, objectKinds } = this.of(predicate);
      const relation = triples.get(predicate);
      return (
        relation === undefined ||
        (objectKinds !== undefined && objectKinds.literals && objectKinds.resources) ||
        (distinctObjects !== undefined && rows.select([1]).cells.some((object) => !relation.hasIn(1, object)))
      );
    };
    return (
      [...added, ...removed].some(([predicate, rows]) => this.wasRead(predicate, rows)) ||
      [...added].some(additionMatters) ||
      [...removed].some(removalMatters)
    );
  }

  private wasRead(predicate: TermId, { cells }: Run): boolean {
    const { isReadWhole, probed } = this.of(predicate);
    const wasProbed = (term: TermId, at: number) =>
      probed[at % 2].has(term) || (at % 2 === 0 && this.described.has(term));
    return isReadWhole || cells.some(wasProbed);
  }
}

export function objectKindsIn({ cells, size }: Run, dictionary: Dictionary): ObjectKinds {
  let literals = 0;
  for (let at = 1; at < cells.length; at += 2) {
    if (dictionary.kind(cells[at]) === TermKind.literal) literals++;
  }
  return { literals: literals > 0, resources: literals < size };
}
