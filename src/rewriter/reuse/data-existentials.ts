import type { DataRanges } from "../../ontology/data-ranges/data-ranges.js";
import { complementOf } from "../../ontology/expressions.js";
import type { DataRange, OfKind } from "../../ontology/model.js";
import type { AxiomIndex } from "../../ontology/normal-form/axiom-index.js";
import type { NormalAxiom } from "../../ontology/normal-form/normal-axiom.js";
import type { Role } from "../../ontology/normal-form/role.js";
import { atom } from "../../ontology/rule.js";
import { OWL } from "../../rdf/vocabulary.js";
import { inRange } from "../datalog-part.js";
import type { RuleSet } from "../rule-set.js";

type DataAtLeast = OfKind<NormalAxiom, "dataAtLeast">;
type DataAtMost = OfKind<NormalAxiom, "dataAtMost">;

const [x, y] = ["?x", "?y"] as const;

/** The existentials that one maximum cardinality counts are compared in pairs, if they are no more than this. */
const MAX_COMPARED = 100;

/**
 * A ⊑ ≥n P.D needs no witness: what follows from every choice of values becomes a rule about A. The axiom is covered
 * if values can always be chosen from which nothing else follows. Returns the properties for which that choice is finite.
 */
export function addDataExistentials(index: AxiomIndex, ranges: DataRanges, out: RuleSet): Role[] {
  const existentials = new DataExistentials(index, ranges, out);
  const withFewChoices: Role[] = [];
  for (const axiom of index.all("dataAtLeast")) {
    if (existentials.add(axiom) < Infinity) withFewChoices.push(axiom.property);
  }
  for (const axiom of index.all("dataAtMost")) existentials.addCounting(axiom);
  return withFewChoices;
}

class DataExistentials {
  constructor(
    private readonly index: AxiomIndex,
    private readonly ranges: DataRanges,
    private readonly out: RuleSet,
  ) {}

  /** Returns how many values, at least, can be chosen that no axiom reacts to. */
  add(axiom: DataAtLeast): number {
    const { index, ranges, out } = this;
    const { count, sub } = axiom;
    const properties = index.hierarchy.superRoles(axiom.property);

    const possible = this.possibleValues(axiom);
    const isTooSmall = (space: readonly DataRange[]) => ranges.sizeBounds(space).atMost < count;
    if (isTooSmall(possible)) {
      out.forbid(together(axiom, ...this.propertyRanges(axiom)), [atom(sub, x)]);
      return 0;
    }

    const harmless = [...possible];
    for (const other of index.about("dataSomeValues", properties)) {
      if (ranges.includes(other.range, possible)) out.add(together(axiom, other), [atom(sub, x)], [atom(other.sup, x)]);
      else harmless.push(complementOf(other.range));
    }
    for (const other of index.about("dataAllValues", properties).filter((other) => other.sub !== OWL.Thing)) {
      if (isTooSmall([...possible, other.range])) {
        out.forbid(together(axiom, other), [atom(sub, x), atom(other.sub, x)]);
      } else {
        harmless.push(other.range);
      }
    }
    for (const other of index.about("disjointDataProperties", properties)) {
      const isViolated = properties.has(other.first) && properties.has(other.second);
      if (isViolated) out.forbid(together(axiom, other), [atom(sub, x)]);
    }

    // With one value to spare, none in particular is entailed. Axioms that compare values need an endless supply.
    const comparing = ["key", "disjointDataProperties", "negativePropertyFact", "rule"] as const;
    const needed = comparing.some((kind) => index.about(kind, properties).length > 0) ? Infinity : count + 1;
    const choices = ranges.sizeBounds(harmless).atLeast;
    if (choices < needed) {
      out.leaveUncovered(axiom, "an implied data value has few choices, which calls for reasoning by cases");
    }
    return choices;
  }

  /** What a maximum cardinality makes of the implied values that it counts. */
  addCounting(limit: DataAtMost): void {
    const { index, ranges, out } = this;
    const identified: DataAtLeast[] = [];
    for (const axiom of index.about("dataAtLeast", index.hierarchy.below([limit.property]))) {
      const possible = this.possibleValues(axiom);
      if (this.isEmpty([...possible, limit.range]) || this.isServedByAnyValue(axiom, limit)) continue;

      const isCounted = ranges.includes(limit.range, possible);
      if (isCounted && axiom.count > limit.count) {
        out.forbid(together(axiom, limit), [atom(axiom.sub, x), atom(limit.sub, x)]);
      } else if (isCounted && limit.count === 1 && identified.length < MAX_COMPARED) {
        this.identifyWithKnownValue(axiom, limit);
        for (const other of identified) this.identify(axiom, other, limit);
        identified.push(axiom);
      } else {
        out.leaveUncovered(together(axiom, limit), "a maximum cardinality counts an implied data value");
      }
    }
  }

  /** Whatever value the individual already has can then be the one that the existential asks for. */
  private isServedByAnyValue(axiom: DataAtLeast, limit: DataAtMost): boolean {
    const allowed = this.propertyRanges(axiom).map(({ range }) => range);
    return axiom.count === 1 && limit.property === axiom.property && this.ranges.includes(axiom.range, allowed);
  }

  /** If the individual has a value that is counted, that is the implied one. */
  private identifyWithKnownValue(axiom: DataAtLeast, limit: DataAtMost): void {
    const source = together(axiom, limit);
    const body = [atom(axiom.sub, x), atom(limit.sub, x), atom(limit.property, x, y), ...inRange(limit.range, y)];
    if (axiom.property !== limit.property) this.out.add(source, body, [atom(axiom.property, x, y)]);
    this.out.forbid(source, [...body, ...inRange(complementOf(axiom.range), y)]);
  }

  /** Two implied values are one. Nothing follows from that if one of the existentials implies the other. */
  private identify(first: DataAtLeast, second: DataAtLeast, limit: DataAtMost): void {
    const source = together(first, second, limit);
    if (this.isEmpty([first, second].flatMap((axiom) => this.possibleValues(axiom)))) {
      this.out.forbid(source, [atom(first.sub, x), atom(second.sub, x), atom(limit.sub, x)]);
    } else if (!this.implies(first, second) && !this.implies(second, first)) {
      this.out.leaveUncovered(source, "a maximum cardinality makes one of two implied data values");
    }
  }

  private implies(stronger: DataAtLeast, weaker: DataAtLeast): boolean {
    const isSubProperty = this.index.hierarchy.superRoles(stronger.property).has(weaker.property);
    return isSubProperty && this.ranges.includes(weaker.range, this.possibleValues(stronger));
  }

  private possibleValues(axiom: DataAtLeast): DataRange[] {
    return [axiom, ...this.propertyRanges(axiom)].map(({ range }) => range);
  }

  private propertyRanges({ property }: DataAtLeast) {
    const properties = this.index.hierarchy.superRoles(property);
    return this.index.about("dataAllValues", properties).filter((other) => other.sub === OWL.Thing);
  }

  private isEmpty(intersection: readonly DataRange[]): boolean {
    return this.ranges.sizeBounds(intersection).atMost === 0;
  }
}

function together(...axioms: NormalAxiom[]) {
  return { origin: axioms.flatMap(({ origin }) => origin) };
}
