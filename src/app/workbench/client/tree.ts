import { withSeparators } from "../../../support/text.js";
import { type Child, h } from "./dom.js";

/** Nodes are numbers. One with several parents is shown under each. */
export interface TreeModel {
  readonly label: string;
  readonly roots: readonly number[];
  /** Nodes are opened from the top down until there are so many rows. */
  readonly rowsAtFirst: number;
  childrenOf(node: number): readonly number[];
  contentOf(node: number): Child[];
  /** For Enter, and for a click beside the links. */
  activate(node: number): void;
}

const SIBLINGS_AT_ONCE = 200;
const ITEM = '[role="treeitem"]';

/** The ARIA tree pattern. Only the rows that can be seen exist, and long lists come in parts. */
export class Tree {
  readonly element: HTMLElement;
  private readonly nodes = new WeakMap<Element, number>();
  private readonly actions = new WeakMap<Element, () => void>();

  constructor(private readonly model: TreeModel) {
    this.element = h("ul", { role: "tree", "aria-label": model.label });
    const shown = this.addItems(this.element, model.roots, 0);
    for (const item of shown) {
      if (shown.length + this.childrenOf(item).length <= model.rowsAtFirst) shown.push(...this.open(item));
    }
    shown.at(0)?.setAttribute("tabindex", "0");
    this.element.addEventListener("keydown", (event) => this.onKey(event));
    this.element.addEventListener("click", (event) => this.onClick(event));
  }

  private childrenOf(item: Element): readonly number[] {
    const node = this.nodes.get(item);
    return node === undefined ? [] : this.model.childrenOf(node);
  }

  private addItems(list: HTMLElement, nodes: readonly number[], start: number): HTMLElement[] {
    const end = start + SIBLINGS_AT_ONCE;
    const items = nodes.slice(start, end).map((node, at) => this.itemOf(node, start + at + 1, nodes.length));
    list.append(...items);
    if (end >= nodes.length) return items;

    const more = itemWith([`Show more (${withSeparators(nodes.length - end)} left)`]);
    more.className = "more";
    this.actions.set(more, () => {
      this.focus(this.addItems(list, nodes, end)[0]);
      more.remove();
    });
    list.append(more);
    return items;
  }

  private itemOf(node: number, position: number, siblings: number): HTMLElement {
    const { model } = this;
    const item = itemWith(model.contentOf(node));
    item.ariaPosInSet = String(position);
    item.ariaSetSize = String(siblings);
    if (model.childrenOf(node).length > 0) item.ariaExpanded = "false";
    for (const link of item.querySelectorAll("a")) link.tabIndex = -1;
    this.nodes.set(item, node);
    this.actions.set(item, () => model.activate(node));
    return item;
  }

  private open(item: HTMLElement): HTMLElement[] {
    if (item.ariaExpanded !== "false") return [];
    item.ariaExpanded = "true";
    return this.addItems(item.appendChild(h("ul", { role: "group" })), this.childrenOf(item), 0);
  }

  private toggle(item: HTMLElement): void {
    if (item.ariaExpanded === "true") {
      item.ariaExpanded = "false";
      item.lastElementChild?.remove();
    } else {
      this.open(item);
    }
  }

  private focus(item: HTMLElement | null | undefined): void {
    if (item === null || item === undefined) return;
    this.element.querySelector('[tabindex="0"]')?.setAttribute("tabindex", "-1");
    item.tabIndex = 0;
    item.focus({ preventScroll: true });
    item.firstElementChild?.scrollIntoView({ block: "nearest" });
  }

  private onClick({ target }: MouseEvent): void {
    if (!(target instanceof Element) || target.closest("a") !== null) return;
    const item = target.closest(".row")?.parentElement;
    if (item === null || item === undefined) return;
    this.focus(item);
    if (target.matches(".twisty")) this.toggle(item);
    else this.actions.get(item)?.();
  }

  private onKey(event: KeyboardEvent): void {
    const item = event.target instanceof Element ? event.target.closest<HTMLElement>(ITEM) : null;
    if (item === null || event.altKey || event.ctrlKey || event.metaKey) return;
    const items = [...this.element.querySelectorAll<HTMLElement>(ITEM)];
    const at = items.indexOf(item);
    const isOpen = item.ariaExpanded === "true";
    const keys: Partial<Record<string, () => void>> = {
      ArrowDown: () => this.focus(items[at + 1]),
      ArrowUp: () => this.focus(items[at - 1]),
      Home: () => this.focus(items[0]),
      End: () => this.focus(items.at(-1)),
      ArrowRight: () => (isOpen ? this.focus(items[at + 1]) : this.toggle(item)),
      ArrowLeft: () => (isOpen ? this.toggle(item) : this.focus(item.parentElement?.closest<HTMLElement>(ITEM))),
      Enter: () => this.actions.get(item)?.(),
      " ": () => this.toggle(item),
    };
    const action = keys[event.key];
    if (action === undefined) return;
    event.preventDefault();
    action();
  }
}

function itemWith(content: Child[]): HTMLElement {
  const row = h("div", { class: "row" }, h("span", { class: "twisty", "aria-hidden": "true" }), ...content);
  return h("li", { role: "treeitem", tabindex: -1 }, row);
}
