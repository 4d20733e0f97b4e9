import { ROWS_PER_PAGE, type Sample, type Summary } from "../api.js";
import { button, type Child, dropdown, errorNote, fill, h, note } from "./dom.js";
import { Editor } from "./editor.js";
import { currentPlace, go, type Place } from "./place.js";
import { Results } from "./results.js";
import { call } from "./server.js";
import { Slot } from "./slot.js";
import { isUpdate, runUpdate } from "./updates.js";

const SAMPLE_SOURCES = [
  ["file", "From the input folders"],
  ["vocabulary", "From the vocabulary"],
] as const;

export class QueryView {
  readonly element: HTMLElement;
  private readonly editor = new Editor(() => this.submit());
  private readonly results = new Results();
  private readonly samples = new Slot("menu", "Looking at the data…");
  private readonly prefixes = h("div", { class: "menu prefixes" });
  private readonly problem = h("div", { class: "problem" });
  private readonly stop = button("Stop", () => this.giveUp(), { class: "stop" });
  private running: AbortController | undefined;
  /** The query and page that are shown, or on their way. */
  private asked: Place = {};
  private isWritable = false;

  constructor(private readonly onChange: () => void) {
    const shortcut = navigator.userAgent.includes("Mac") ? "⌘ Enter" : "Ctrl Enter";
    const run = button("Run", () => this.submit(), {
      class: "primary",
      "aria-keyshortcuts": "Control+Enter Meta+Enter",
    });
    const bar = h(
      "div",
      { class: "bar" },
      dropdown("Samples", "", this.samples.element),
      dropdown("Prefixes", "", this.prefixes),
      h("div", { class: "tools" }, h("kbd", { "aria-hidden": "true" }, shortcut), this.stop, run),
    );
    const input = h("div", { class: "editor" }, this.editor.element);
    const card = h("section", { class: "card", "aria-label": "Editor" }, bar, input, this.problem);
    this.element = h("div", { class: "view query" }, card, this.results.element);
    this.samples.load(async (signal) => this.sampleMenu(await call("samples", {}, { signal })));
  }

  learn(summary: Summary): void {
    this.isWritable = summary.isWritable;
    this.editor.learn(summary);
    const rows = summary.prefixes.map(([name, namespace]) => {
      const declare = () => {
        this.prefixes.hidePopover();
        this.editor.text = `PREFIX ${name}: <${namespace}>\n${this.editor.text}`;
        this.editor.focus();
      };
      return button(h("span", {}, h("b", {}, `${name}:`), namespace), declare);
    });
    fill(this.prefixes, note("These need no declaration. Pick one to declare it all the same."), ...rows);
  }

  /** A link can run a query, but never an update. */
  show({ query, page }: Place): void {
    if (query === this.asked.query && page === this.asked.page) return;
    if (query !== undefined && query !== this.asked.query) this.editor.text = query;
    this.asked = { query, page };
    if (query === undefined) return this.showMessage();
    const number = /^[1-9]\d{0,11}$/.test(page ?? "") ? Number(page) : 1;
    void this.perform(query, async (signal) => {
      this.results.show(
        query,
        number,
        await call("query", { query, offset: (number - 1) * ROWS_PER_PAGE }, { signal }),
      );
    });
  }

  private submit(): void {
    const { text } = this.editor;
    if (!isUpdate(text)) {
      this.asked = {};
      return go({ query: text, page: undefined });
    }
    void this.perform(text, async (signal) => {
      const outcome = await runUpdate(text, this.isWritable, signal);
      this.results.showMessage(h("p", { class: "note", role: "status" }, outcome));
      this.onChange();
    });
  }

  private async perform(text: string, work: (signal: AbortSignal) => Promise<void>): Promise<void> {
    const controller = new AbortController();
    this.setRunning(controller);
    try {
      await work(controller.signal);
    } catch (error) {
      if (controller.signal.aborted) return;
      const canMark = error instanceof Error && this.editor.text === text;
      fill(this.problem, errorNote(canMark ? this.editor.markError(error.message) : error));
      this.results.showMessage(note("No results."));
    }
    this.running = undefined;
    this.element.classList.remove("running");
  }

  private setRunning(controller: AbortController | undefined): void {
    this.running?.abort();
    this.running = controller;
    this.element.classList.toggle("running", controller !== undefined);
    this.editor.clearError();
    fill(this.problem);
  }

  private showMessage(message?: Child): void {
    this.setRunning(undefined);
    this.results.showMessage(message);
  }

  private giveUp(): void {
    this.showMessage(note("Stopped."));
    this.editor.focus();
  }

  private sampleMenu(samples: readonly Sample[]): Child[] {
    if (this.editor.text === "" && currentPlace().query === undefined) this.editor.text = samples[0].query.trimEnd();
    const choose = ({ query }: Sample) => {
      this.samples.element.hidePopover();
      this.editor.text = query.trimEnd();
      this.editor.focus();
      if (!isUpdate(query)) this.submit();
    };
    return SAMPLE_SOURCES.flatMap(([source, heading]) => {
      const own = samples.filter((sample) => sample.source === source);
      const choices = own.map((sample) => button(sample.title, () => choose(sample)));
      return own.length === 0 ? [] : [h("h3", {}, heading), ...choices];
    });
  }
}
