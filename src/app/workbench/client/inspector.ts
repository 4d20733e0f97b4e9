import { button, fill, h } from "./dom.js";
import { factSection } from "./facts.js";
import { go, type Place } from "./place.js";
import { explanationElement } from "./proof.js";
import { call } from "./server.js";
import { Slot } from "./slot.js";
import { nameParts } from "./terms.js";

/** The side panel: a term's facts, and below them the proof of one. Closing a part gives the focus back. */
export class Inspector {
  readonly element: HTMLElement;
  private readonly title = h("h2", { tabindex: -1 });
  private readonly subtitle = h("p", { class: "subtitle" });
  private readonly facts = new Slot("scroll facts", "Finding the facts…");
  private readonly proof = new Slot("scroll", "Finding a proof…");
  private readonly proofTitle = h("h2", { tabindex: -1 }, "Proof");
  private readonly proofCard: HTMLElement;
  private shown: Place = {};
  private opener: Element | null = null;

  constructor() {
    const closeTerm = () => go({ term: undefined, fact: undefined });
    const closeProof = () => go({ fact: undefined });
    const bar = (heading: HTMLElement, label: string, close: () => void) =>
      h("div", { class: "bar" }, heading, button("×", close, { class: "icon", "aria-label": label, title: label }));
    const termBar = bar(h("div", {}, this.title, this.subtitle), "Close the term", closeTerm);
    const proofBar = bar(this.proofTitle, "Close the proof", closeProof);
    this.proofCard = h("section", { class: "card proof", hidden: true }, proofBar, this.proof.element);
    const termCard = h("section", { class: "card" }, termBar, this.facts.element);
    this.element = h("aside", { "aria-label": "Term", hidden: true }, termCard, this.proofCard);

    addEventListener("keydown", ({ key, defaultPrevented }) => {
      if (key !== "Escape" || defaultPrevented || document.querySelector(":popover-open, dialog") !== null) return;
      if (this.shown.fact === undefined) closeTerm();
      else closeProof();
    });
  }

  show({ term, fact }: Place): void {
    const before = this.shown;
    this.shown = { term, fact: term === undefined ? undefined : fact };
    if (term !== before.term) this.showTerm(term);
    if (this.shown.fact !== before.fact) this.showProof(this.shown.fact);
  }

  refresh(): void {
    const { term, fact } = this.shown;
    if (term !== undefined) this.loadFacts(term);
    if (fact !== undefined) this.loadProof(fact);
  }

  private showTerm(term: string | undefined): void {
    if (!this.element.contains(document.activeElement)) this.opener = document.activeElement;
    this.element.hidden = term === undefined;
    if (term === undefined) {
      this.facts.show();
      if (this.opener instanceof HTMLElement) this.opener.focus();
      return;
    }
    fill(this.title, term);
    fill(this.subtitle);
    this.title.focus();
    this.loadFacts(term);
  }

  private loadFacts(term: string): void {
    this.facts.load(async (signal) => {
      const [outgoing, incoming] = await Promise.all([
        call("facts", { term, direction: "outgoing", offset: 0 }, { signal }),
        call("facts", { term, direction: "incoming", offset: 0 }, { signal }),
      ]);
      const { text, label } = outgoing.term;
      fill(this.title, ...nameParts(outgoing.term));
      fill(
        this.subtitle,
        label !== undefined && h("bdi", {}, label),
        text !== term && h("code", {}, term.slice(1, -1)),
      );
      const sections = h("div", {}, factSection(outgoing, "outgoing"), factSection(incoming, "incoming"));
      markFact(sections, this.shown.fact);
      return [sections];
    });
  }

  private showProof(fact: string | undefined): void {
    const former = this.facts.element.querySelector<HTMLElement>("[aria-current] .tag");
    const hadFocus = this.proofCard.contains(document.activeElement);
    this.proofCard.hidden = fact === undefined;
    markFact(this.facts.element, fact)?.scrollIntoView({ block: "nearest" });
    if (fact === undefined) {
      this.proof.show();
      if (hadFocus) (former ?? this.title).focus();
      return;
    }
    this.proofTitle.focus();
    this.loadProof(fact);
  }

  private loadProof(fact: string): void {
    this.proof.load(async (signal) => [explanationElement(await call("proof", { fact }, { signal }))]);
  }
}

function markFact(facts: HTMLElement, fact: string | undefined): HTMLElement | undefined {
  const items = [...facts.querySelectorAll<HTMLElement>("[data-fact]")];
  for (const item of items) item.ariaCurrent = item.dataset.fact === fact ? "true" : null;
  return items.find((item) => item.ariaCurrent !== null);
}
