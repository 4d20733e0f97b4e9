import { counted, withSeparators } from "../../../support/text.js";
import type { ClassNode, ClassTree } from "../api.js";
import { completenessBadge } from "./badge.js";
import { type Child, fill, h, note } from "./dom.js";
import { go } from "./place.js";
import { call } from "./server.js";
import { labelElement, termElement } from "./terms.js";
import { Tree } from "./tree.js";

const ROWS_AT_FIRST = 60;

export async function classesView(signal: AbortSignal): Promise<Child[]> {
  const hierarchy = await call("classes", {}, { signal });
  const { nodes, roots, completeness } = hierarchy;
  const haystacks = nodes.map(({ members }) =>
    members.map(({ text, label = "" }) => `${text}\n${label}`.toLowerCase()).join("\n"),
  );
  const search = h("input", { type: "search", placeholder: "Search names and labels", "aria-label": "Search classes" });
  const status = h("span", { class: "status", role: "status" });
  const body = h("div", { class: "scroll" });
  const classCount = (count: number) => `${withSeparators(count)} ${count === 1 ? "class" : "classes"}`;
  const total = classCount(nodes.reduce((sum, { members }) => sum + members.length, 0));
  const whole = roots.length === 0 ? note("There are no classes.") : treeOf(hierarchy, roots, ROWS_AT_FIRST);

  const filter = () => {
    const words = search.value.toLowerCase().match(/\S+/g);
    fill(status, total);
    if (words === null) return fill(body, whole);
    const found = [...nodes.keys()].filter((node) => words.every((word) => haystacks[node].includes(word)));
    fill(status, `${withSeparators(found.length)} of ${total}`);
    fill(body, found.length === 0 ? note("No class matches.") : treeOf(hierarchy, found, 0));
  };
  search.addEventListener("input", filter);
  filter();

  const legend = h("span", { class: "tools status" }, "Instances");
  const bar = h("div", { class: "bar" }, search, completenessBadge(completeness), status, legend);
  return [h("section", { class: "card", "aria-label": "Class hierarchy" }, bar, body)];
}

function treeOf({ nodes }: ClassTree, roots: readonly number[], rowsAtFirst: number): HTMLElement {
  const tree = new Tree({
    label: "Classes",
    roots,
    rowsAtFirst,
    childrenOf: (node) => nodes[node].children,
    contentOf: (node) => rowOf(nodes[node]),
    activate: (node) => go({ term: nodes[node].members[0].term, fact: undefined }),
  });
  return tree.element;
}

function rowOf({ members, instances, isUnsatisfiable }: ClassNode): Child[] {
  const names = h("span", { class: "statement" });
  for (const member of members) {
    if (names.hasChildNodes()) names.append(" ≡ ");
    names.append(termElement(member), labelElement(member) ?? "");
  }
  const attributes = { class: instances === 0 ? "count zero" : "count", title: counted(instances, "instance") };
  return [
    names,
    isUnsatisfiable && h("span", { class: "tag unsatisfiable" }, "unsatisfiable"),
    h("span", attributes, withSeparators(instances)),
  ];
}
