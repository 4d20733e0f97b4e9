import { button, type Child, errorNote, fill, h } from "./dom.js";

/** A place for what the server sends. It shows the wait or the failure, and a new load cancels the one before. */
export class Slot {
  readonly element: HTMLElement;
  private controller = new AbortController();

  constructor(
    className: string,
    private readonly waiting: string,
  ) {
    this.element = h("div", { class: className });
  }

  load(content: (signal: AbortSignal) => Promise<Child[]>): void {
    this.show(h("p", { class: "note waiting", role: "status" }, this.waiting));
    const { signal } = this.controller;
    const retry = button("Try again", () => this.load(content));
    void content(signal)
      .catch((error: unknown) => [h("div", { class: "failure" }, errorNote(error), retry)])
      .then((children) => {
        if (!signal.aborted) fill(this.element, ...children);
      });
  }

  show(...children: Child[]): void {
    this.controller.abort();
    this.controller = new AbortController();
    fill(this.element, ...children);
  }
}
