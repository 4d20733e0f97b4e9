import type { DataRanges } from "../../ontology/data-ranges/data-ranges.js";
import type { DataRange, OfKind } from "../../ontology/model.js";
import { complementOf } from "../../ontology/normal-form/concepts.js";
import { type NormalAxiom, rolesOf } from "../../ontology/normal-form/normal-axiom.js";
import type { Role } from "../../ontology/normal-form/role.js";
import { atom } from "../../ontology/rule.js";
import { OWL } from "../../rdf/vocabulary.js";
import type { RuleSet } from "../rule-set.js";
import type { AxiomIndex } from "./axiom-index.js";

type DataAtLeast = OfKind<NormalAxiom, "dataAtLeast">;

const x = "?x";

/**
 * A ⊑ ≥n P.D needs no witness: what follows from every choice of values becomes a rule about A. The axiom is covered
 * if values can always be chosen from which nothing else follows.
 */
export function addDataExistential(axiom: DataAtLeast, index: AxiomIndex, ranges: DataRanges, out: RuleSet): void {
  const { count, sub } = axiom;
  const properties = index.hierarchy.superRoles(axiom.property);
  const concerns = (other: NormalAxiom) => rolesOf(other).some((role: Role) => properties.has(role));
  const together = (other: NormalAxiom) => ({ origin: [...axiom.origin, ...other.origin] });

  const universals = index.all("dataAllValues").filter(concerns);
  const propertyRanges = universals.filter((other) => other.sub === OWL.Thing);
  const allowed = propertyRanges.map(({ range }) => range);
  const possible = [axiom.range, ...allowed];
  const isTooSmall = (space: readonly DataRange[]) => ranges.sizeBounds(space).atMost < count;
  if (isTooSmall(possible)) {
    return out.forbid({ origin: [axiom, ...propertyRanges].flatMap(({ origin }) => origin) }, [atom(sub, x)]);
  }

  /** The values that no axiom reacts to. */
  const harmless = [...possible];
  for (const other of index.all("dataSomeValues").filter(concerns)) {
    if (ranges.includes(other.range, possible)) out.add(together(other), [atom(sub, x)], [atom(other.sup, x)]);
    else harmless.push(complementOf(other.range));
  }
  for (const other of universals.filter((universal) => universal.sub !== OWL.Thing)) {
    if (isTooSmall([...possible, other.range])) out.forbid(together(other), [atom(sub, x), atom(other.sub, x)]);
    else harmless.push(other.range);
  }
  for (const other of index.all("disjointDataProperties")) {
    if (properties.has(other.first) && properties.has(other.second)) out.forbid(together(other), [atom(sub, x)]);
  }

  for (const other of index.all("dataAtMost").filter(concerns)) {
    const exceeds = count > other.count && ranges.includes(other.range, possible);
    // Whatever value the individual already has can then be the one that the existential asks for.
    const anyValueServes = count === 1 && other.property === axiom.property && ranges.includes(axiom.range, allowed);
    if (exceeds) out.forbid(together(other), [atom(sub, x), atom(other.sub, x)]);
    else if (!anyValueServes) out.leaveUncovered(together(other), "a maximum cardinality counts an implied data value");
  }

  // With one value to spare, none in particular is entailed. Axioms that compare values need an endless supply.
  const comparing = [...index.all("key"), ...index.all("disjointDataProperties"), ...index.all("negativePropertyFact")];
  const needed = comparing.some(concerns) ? Infinity : count + 1;
  if (ranges.sizeBounds(harmless).atLeast < needed) {
    out.leaveUncovered(axiom, "an implied data value has few choices, which calls for reasoning by cases");
  }
}
