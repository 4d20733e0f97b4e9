import { button, h } from "./dom.js";

interface Tab {
  readonly name: string;
  readonly label: string;
  readonly panel: HTMLElement;
}

/** The ARIA tabs pattern: one stop for the Tab key, and arrows between the tabs. */
export class Tabs {
  readonly element: HTMLElement;
  private readonly buttons: HTMLElement[];

  constructor(
    label: string,
    private readonly tabs: readonly Tab[],
    onChoice: (name: string) => void,
  ) {
    this.buttons = tabs.map(({ name, label, panel }) => {
      panel.id = `${name}-panel`;
      panel.role = "tabpanel";
      panel.setAttribute("aria-labelledby", `${name}-tab`);
      return button(label, () => onChoice(name), { id: `${name}-tab`, role: "tab", "aria-controls": panel.id });
    });
    this.element = h("div", { role: "tablist", "aria-label": label }, ...this.buttons);
    this.element.addEventListener("keydown", (event) => this.move(event));
    this.select(undefined);
  }

  /** An unknown name stands for the first tab. Gives the name of the one that is selected. */
  select(wanted: string | undefined): string {
    const selected = this.tabs.find(({ name }) => name === wanted) ?? this.tabs[0];
    for (const [position, tab] of this.tabs.entries()) {
      tab.panel.hidden = tab !== selected;
      this.buttons[position].ariaSelected = String(tab === selected);
      this.buttons[position].tabIndex = tab === selected ? 0 : -1;
    }
    return selected.name;
  }

  private move(event: KeyboardEvent): void {
    const at = this.buttons.findIndex((tab) => tab === event.target);
    const targets: Partial<Record<string, number>> = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 };
    const target = targets[event.key];
    if (target === undefined || event.altKey) return;
    event.preventDefault();
    const tab = this.buttons.at(target % this.buttons.length);
    tab?.focus();
    tab?.click();
  }
}
