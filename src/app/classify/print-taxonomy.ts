import type { Entities } from "../../engine/classifier/classify.js";
import type { Group, Taxonomy } from "../../engine/classifier/taxonomy.js";
import type { Axiom, EntityType } from "../../ontology/model.js";
import type { Prefixes } from "../../rdf/prefixes.js";
import type { Iri } from "../../rdf/term.js";
import { OWL } from "../../rdf/vocabulary.js";
import { printable } from "../../support/text.js";

/** Deeper lines give their depth as a number, or a long chain would fill a disk with spaces. */
const MAX_INDENTATION = 60;

interface Spelling {
  readonly type: EntityType;
  readonly inclusion: (sub: Iri, sup: Iri) => Axiom;
  readonly equivalence: (names: readonly Iri[]) => Axiom;
}

const CLASSES: Spelling = {
  type: "Class",
  inclusion: (sub, sup) => ({ kind: "SubClassOf", sub, sup }),
  equivalence: (classes) => ({ kind: "EquivalentClasses", classes }),
};
const OBJECT_PROPERTIES: Spelling = {
  type: "ObjectProperty",
  inclusion: (sub, sup) => ({ kind: "SubObjectPropertyOf", chain: [sub], sup }),
  equivalence: (properties) => ({ kind: "EquivalentObjectProperties", properties }),
};
const DATA_PROPERTIES: Spelling = {
  type: "DataProperty",
  inclusion: (sub, sup) => ({ kind: "SubDataPropertyOf", sub, sup }),
  equivalence: (properties) => ({ kind: "EquivalentDataProperties", properties }),
};

/** The classes, or the object and data properties, without the tops and the bottoms. */
export function namesIn({ sorts }: Taxonomy): Iri[] {
  const names = sorts.flatMap(({ top, bottom, names }) => [...names].filter((name) => name !== top && name !== bottom));
  return [...new Set(names)].sort();
}

/** For each class, a line for each other class above it. An unsatisfiable one has only that for owl:Nothing. */
export function* pairLines(taxonomy: Taxonomy): Iterable<string> {
  for (const sub of namesIn(taxonomy)) {
    const above = taxonomy.isEmpty(sub) ? [OWL.Nothing] : taxonomy.above(sub);
    const sups = above.filter((sup) => sup !== sub && sup !== OWL.Thing).sort();
    if (sups.length > 0) yield `${sub}\t${sups.join(`\n${sub}\t`)}\n`;
  }
}

/** A group with several parents is listed under each, and what lies below it under the first only. */
export function* treeLines(taxonomy: Taxonomy, prefixes: Prefixes): Iterable<string> {
  const listed = new Set(namesIn(taxonomy));
  for (const { top, bottom } of taxonomy.sorts) {
    const [first, last] = [taxonomy.groupOf(top), taxonomy.groupOf(bottom)];
    const label = ({ members }: Group) => {
      const names = [top, bottom]
        .filter((name) => members.includes(name))
        .concat(members.filter((name) => listed.has(name)));
      return printable(names.map((name) => prefixes.abbreviate(name)).join(" = "));
    };
    const childrenOf = (group: Group) => group.children.filter((child) => child !== last && label(child) !== "");

    const expanded = new Set<Group>();
    const stack = first === undefined ? [] : [{ group: first, depth: 0 }];
    for (let next = stack.pop(); next !== undefined; next = stack.pop()) {
      const { group, depth } = next;
      const children = childrenOf(group).sort((a, b) => (a.members[0] < b.members[0] ? 1 : -1));
      const isRepeat = expanded.has(group) && children.length > 0;
      const indentation =
        "  ".repeat(Math.min(depth, MAX_INDENTATION)) + (depth > MAX_INDENTATION ? `[${depth}] ` : "");
      yield `${indentation}${label(group)}${isRepeat ? " …" : ""}\n`;
      expanded.add(group);
      if (!isRepeat) for (const child of children) stack.push({ group: child, depth: depth + 1 });
    }
    if (last !== undefined && last.members.length > 1) yield `${label(last)}\n`;
  }
}

/** Declarations, the equivalences, and the direct inclusions between one member of each group. */
export function taxonomyAxioms(taxonomy: Taxonomy, entities: Entities): Axiom[] {
  const spellings = entities === "classes" ? [CLASSES] : [OBJECT_PROPERTIES, DATA_PROPERTIES];
  return taxonomy.sorts.flatMap(({ top, bottom, names }, position) => {
    const { type, inclusion, equivalence } = spellings[position];
    const proper = [...names].filter((name) => name !== top && name !== bottom).sort();
    const own = new Set([top, bottom, ...proper]);
    const membersOf = ({ members }: Group) => members.filter((name) => own.has(name));
    const axiomsAbout = (group: Group): Axiom[] => {
      const members = membersOf(group);
      const parents = members.includes(bottom) ? [] : group.parents.map(membersOf);
      const sups = parents.flatMap((above) => (above.includes(top) ? [] : above.slice(0, 1))).sort();
      return [
        ...(members.length > 1 ? [equivalence(members)] : []),
        ...(members.length > 0 ? sups.map((sup) => inclusion(members[0], sup)) : []),
      ];
    };
    const declarations = proper.map((entity): Axiom => ({ kind: "Declaration", type, entity }));
    return [...declarations, ...taxonomy.groups.flatMap(axiomsAbout)];
  });
}
