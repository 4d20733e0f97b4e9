import { counted, withSeparators } from "../../../support/text.js";
import { type ResultPage, ROWS_PER_PAGE } from "../api.js";
import { completenessBadge } from "./badge.js";
import { button, type Child, duration, fill, h, note } from "./dom.js";
import { sparqlListing } from "./editor.js";
import { go } from "./place.js";
import { call } from "./server.js";
import { Slot } from "./slot.js";
import { Tabs } from "./tabs.js";
import { termElement } from "./terms.js";

/** The table and the UCQ, under one bar. The bar's buttons outlast a page, so that they keep the focus. */
export class Results {
  readonly element: HTMLElement;
  private readonly table = h("div", { class: "scroll" });
  private readonly ucq = new Slot("scroll listing", "Rewriting…");
  private readonly tabs: Tabs;
  private readonly status = h("span", { class: "status", role: "status" });
  private readonly badge = h("div");
  private readonly range = h("span", { class: "status" });
  private readonly previous = this.pageButton("‹", "Previous page", -1);
  private readonly next = this.pageButton("›", "Next page", 1);
  private readonly pager = h("nav", { "aria-label": "Pages" }, this.range, this.previous, this.next);
  private readonly queryField = h("input", { type: "hidden", name: "query" });
  private shown: { readonly query: string; readonly page: number } | undefined;

  constructor() {
    const tabs = [
      { name: "table", label: "Results", panel: this.table },
      { name: "ucq", label: "UCQ", panel: this.ucq.element },
    ];
    this.tabs = new Tabs("Output", tabs, (name) => this.choose(name));
    // A form lets the browser stream the download to disk.
    const download = h(
      "form",
      { method: "post", action: "workbench/csv", target: "_blank" },
      this.queryField,
      h("button", { title: "Download all rows for a spreadsheet", "aria-label": "Download CSV" }, "↓ CSV"),
    );
    const tools = h("div", { class: "tools" }, this.pager, download);
    const bar = h("div", { class: "bar" }, this.tabs.element, this.badge, this.status, tools);
    this.element = h("section", { class: "card results", "aria-label": "Output" }, bar, this.table, this.ucq.element);
    this.showMessage();
  }

  showMessage(message: Child = note("Run a query to see its certain answers here.")): void {
    this.shown = undefined;
    this.element.classList.add("blank");
    this.choose("table");
    fill(this.table, message);
  }

  show(query: string, page: number, result: ResultPage): void {
    const { rows, total, isCounted, milliseconds, completeness, method } = result;
    const first = (page - 1) * ROWS_PER_PAGE;
    const isLast = isCounted && first + ROWS_PER_PAGE >= total;
    this.shown = { query, page };
    this.element.classList.remove("blank");
    this.queryField.value = query;
    fill(this.badge, completenessBadge(completeness, method));
    fill(this.status, `${isCounted ? "" : "At least "}${counted(total, "row")} in ${duration(milliseconds)}`);
    fill(this.range, rows.length > 0 && `${withSeparators(first + 1)}–${withSeparators(first + rows.length)}`);
    this.pager.hidden = page === 1 && isLast;
    this.previous.ariaDisabled = String(page === 1);
    this.next.ariaDisabled = String(isLast);
    const nothing = total === 0 ? "The query has no answers." : "There are no rows on this page.";
    fill(this.table, tableOf(result, first), rows.length === 0 && note(nothing));
    this.table.scrollTop = 0;
    if (!this.ucq.element.hidden) this.choose("ucq");
  }

  private choose(name: string): void {
    const { shown } = this;
    if (this.tabs.select(name) !== "ucq" || shown === undefined) return this.ucq.show();
    this.ucq.load(async (signal) => {
      const { sparql, note: text } = await call("ucq", { query: shown.query }, { signal });
      return [note(text), sparqlListing(sparql.trimEnd(), "The UCQ that was run")];
    });
  }

  private pageButton(sign: string, label: string, step: number): HTMLElement {
    const turn = () => {
      if (this.shown === undefined || element.ariaDisabled === "true") return;
      go({ query: this.shown.query, page: String(this.shown.page + step) });
    };
    const element = button(sign, turn, { class: "icon", "aria-label": label, title: label });
    return element;
  }
}

function tableOf({ variables, rows }: ResultPage, first: number): HTMLElement {
  const heads = variables.map((name) => h("th", { scope: "col" }, name));
  const lines = rows.map((row, at) =>
    h(
      "tr",
      {},
      h("th", { scope: "row", class: "ordinal" }, withSeparators(first + at + 1)),
      ...row.map((term) => h("td", {}, term !== null && termElement(term))),
    ),
  );
  const head = h("tr", {}, h("th", { scope: "col", class: "ordinal", "aria-label": "Row" }, "#"), ...heads);
  return h("table", { "aria-label": "Results" }, h("thead", {}, head), h("tbody", {}, ...lines));
}
