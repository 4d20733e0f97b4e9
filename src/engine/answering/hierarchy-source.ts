import type { Iri } from "../../rdf/term.js";
import { computedSource, disjointUnion } from "../../store/composed-sources.js";
import { type Dictionary, TermKind } from "../../store/dictionary.js";
import { Relation } from "../../store/relation.js";
import { countColumns, hasColumn, type Source } from "../../store/source.js";
import type { Hierarchy } from "./hierarchies.js";

/** The rows of rdfs:subClassOf or the like: what the hierarchy has, and the asserted rows with other ends. */
export function hierarchySource(
  hierarchy: Hierarchy,
  relation: "subsumption" | "equivalence",
  asserted: Relation,
  dictionary: Dictionary,
): Source {
  const nameOf = (term: number) => (dictionary.kind(term) === TermKind.iri ? [dictionary.term(term) as Iri] : []);
  const related = (name: Iri, direction: "above" | "below"): Iterable<Iri> => {
    const { names, taxonomy } = hierarchy;
    if (!names.has(name)) return [];
    const found = relation === "subsumption" ? taxonomy[direction](name) : taxonomy.equivalents(name);
    return found.filter((other) => names.has(other));
  };

  const typicalDepth = Math.log2(hierarchy.names.size + 2);
  const entailed = computedSource(
    (bound) => [hierarchy.names.size * typicalDepth, typicalDepth, 0.5][countColumns(bound)],
    function* ([sub, sup], bound) {
      if (hasColumn(bound, 1) && !hasColumn(bound, 0)) {
        for (const name of nameOf(sup)) {
          for (const below of related(name, "below")) yield [dictionary.intern(below), sup];
        }
        return;
      }
      for (const name of hasColumn(bound, 0) ? nameOf(sub) : hierarchy.names) {
        for (const above of related(name, "above")) yield [dictionary.intern(name), dictionary.intern(above)];
      }
    },
  );

  const isName = (term: number) => nameOf(term).some((name) => hierarchy.names.has(name));
  const others = asserted.rows().filter((cells, at) => !isName(cells[at]) || !isName(cells[at + 1]));
  return disjointUnion([entailed, Relation.of(others)]);
}
