import { withSeparators } from "../../../support/text.js";
import type { Direction, FactGroup, FactPage } from "../api.js";
import { completenessBadge } from "./badge.js";
import { button, errorNote, h, note } from "./dom.js";
import { call } from "./server.js";
import { labelElement, placeLink, termElement } from "./terms.js";

const HEADINGS: Readonly<Record<Direction, string>> = { outgoing: "Facts", incoming: "Referred to by" };

/** A term's facts in one direction, by predicate. */
export function factSection(page: FactPage, direction: Direction): HTMLElement | undefined {
  const { term } = page.term;
  const { factCount, groups, groupCount, completeness } = page;
  if (direction === "incoming" && factCount === 0 && completeness.complete) return undefined;

  const groupElement = ({ predicate, count, values }: FactGroup) => {
    const itemsOf = (own: FactGroup["values"]) => own.map((value) => valueElement(term, value));
    const list = growingList(itemsOf(values), count, async (offset) => {
      const further = await call("facts", { term, direction, predicate: predicate.term, offset });
      return itemsOf(further.groups.flatMap((group) => group.values));
    });
    return h("li", { class: "group" }, h("h4", {}, termElement(predicate)), list);
  };
  const list = growingList(groups.map(groupElement), groupCount, async (offset) =>
    (await call("facts", { term, direction, offset })).groups.map(groupElement),
  );
  const heading = h("h3", {}, HEADINGS[direction], h("span", { class: "count" }, withSeparators(factCount)));
  return h(
    "section",
    { "aria-label": HEADINGS[direction] },
    h("header", {}, heading, !completeness.complete && completenessBadge(completeness)),
    factCount === 0 ? note("None are known.") : list,
    direction === "outgoing" && !page.marksInferred && note("Over an outside store, inferred facts are not marked."),
  );
}

function valueElement(term: string, { value, inferred }: FactGroup["values"][number]): HTMLElement {
  const attributes = { class: "tag inferred", title: "Show the proof", "aria-label": `Why ${value.text} is inferred` };
  const why = inferred === undefined ? undefined : placeLink({ term, fact: inferred }, attributes, "inferred · why?");
  const item = h(
    "li",
    { class: "fact", "data-fact": inferred },
    h("span", {}, termElement(value), labelElement(value)),
    why,
  );
  item.addEventListener("click", ({ target }) => {
    if (target instanceof Element && target.closest("a") === null) why?.click();
  });
  return item;
}

/** A list that ends in a button for as long as the server has more. */
function growingList(
  first: readonly HTMLElement[],
  total: number,
  fetchFrom: (offset: number) => Promise<HTMLElement[]>,
): HTMLElement {
  const list = h("ul");
  const add = (items: readonly HTMLElement[]) => {
    list.append(...items);
    const offset = list.childElementCount;
    if (items.length === 0 || offset >= total) return;
    const last = list.appendChild(h("li"));
    const showMore = async () => {
      if (last.ariaBusy === "true") return;
      last.ariaBusy = "true";
      try {
        const further = await fetchFrom(offset);
        const hadFocus = last.contains(document.activeElement);
        last.remove();
        add(further);
        if (!hadFocus || further.length === 0) return;
        further[0].tabIndex = -1;
        further[0].focus();
      } catch (error) {
        last.ariaBusy = "false";
        last.querySelector(".error")?.remove();
        last.append(errorNote(error));
      }
    };
    last.append(button(`Show more (${withSeparators(total - offset)} left)`, () => void showMore(), { class: "link" }));
  };
  add(first);
  return list;
}
