import { isVariable, type Variable } from "../../../rdf/term.js";
import { RDF } from "../../../rdf/vocabulary.js";
import { EMPTY_SOURCE } from "../../../store/composed-sources.js";
import type { Conjunction, TripleAtom } from "../../../store/outside/selection.js";
import { type Columns, hasColumn } from "../../../store/source.js";
import { Numbering } from "../../../support/numbering.js";
import { type JoinAtom, planJoin, variable } from "../../datalog/join-plan.js";
import { Census } from "../census.js";

/** The counts say nothing of how triples are spread, so these are guesses. */
const OBJECTS_PER_SUBJECT = 2;
const TRIPLES_PER_SUBJECT = 10;
const MEMBERSHIP_SELECTIVITY = 0.5;

/** Stands for every constant in planning. */
const SOME_TERM = 1;

/** What a store's counts tell of the sizes of joins. */
export class Statistics extends Census {
  /** The atoms in a good order for nested loops, and the matches expected when the given variables have values. */
  plan({ atoms }: Conjunction, given: readonly Variable[]): { atoms: TripleAtom[]; rows: number } {
    const registers = new Numbering<Variable>();
    const originals = new Map(
      atoms.map((atom): [JoinAtom, TripleAtom] => {
        const operands = atom.triple.map((operand) =>
          isVariable(operand) ? variable(registers.of(operand)) : SOME_TERM,
        );
        return [{ source: { ...EMPTY_SOURCE, estimate: (bound) => this.estimate(atom, bound) }, operands }, atom];
      }),
    );
    const { steps, rows } = planJoin([...originals.keys()], new Set(given.map((name) => registers.of(name))));
    return { atoms: steps.flatMap(({ atom }) => originals.get(atom) ?? []), rows };
  }

  private estimate({ triple }: TripleAtom, bound: Columns): number {
    const [, predicate, object] = triple;
    const [hasSubject, hasPredicate, hasObject] = [0, 1, 2].map((column) => hasColumn(bound, column));
    const isMembership = predicate === RDF.type && !isVariable(object);
    const rows = this.sizeOf(triple) / (isVariable(predicate) && hasPredicate ? Math.max(this.predicates.size, 1) : 1);
    if (hasSubject && hasObject) return Math.min(rows, MEMBERSHIP_SELECTIVITY);
    if (hasSubject) return Math.min(rows, hasPredicate ? OBJECTS_PER_SUBJECT : TRIPLES_PER_SUBJECT);
    if (!hasObject || isMembership) return rows;
    return predicate === RDF.type ? rows / Math.max(this.classes.size, 1) : Math.cbrt(rows);
  }
}
