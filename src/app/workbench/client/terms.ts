import type { ResourceView, TermView } from "../api.js";
import { h } from "./dom.js";
import { fragmentOf, go, type Place } from "./place.js";

/** A link always leads to a fragment of this page, never to the IRI that it shows. */
export function placeLink(place: Place, attributes: Record<string, string>, ...children: (Node | string)[]) {
  const link = h("a", { ...attributes, href: fragmentOf(place) }, ...children);
  link.addEventListener("click", (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    go(place);
  });
  return link;
}

export function termElement(view: TermView): HTMLElement {
  if (view.kind === "literal") {
    return h("span", { class: "literal" }, h("bdi", {}, view.text), view.suffix !== "" && h("small", {}, view.suffix));
  }
  const title = view.label === undefined ? view.term : `${view.label}\n${view.term}`;
  return placeLink({ term: view.term, fact: undefined }, { class: "term", title }, ...nameParts(view));
}

export function nameParts({ text }: ResourceView): (Node | string)[] {
  const isFull = text.startsWith("<");
  const name = isFull ? text.slice(1, -1) : text;
  const localStart = isFull ? name.search(/[/#][^/#]+$/) + 1 : name.indexOf(":") + 1;
  return [
    h("span", { class: isFull ? "prefix namespace" : "prefix" }, name.slice(0, localStart)),
    name.slice(localStart),
  ];
}

/** The label, unless it only spells the name again. */
export function labelElement(view: TermView): HTMLElement | undefined {
  if (view.kind === "literal" || view.label === undefined) return undefined;
  const letters = (text: string) => text.replace(/[^\p{L}\p{N}]/gu, "").toLowerCase();
  return letters(view.text).endsWith(letters(view.label)) ? undefined : h("bdi", { class: "label" }, view.label);
}
