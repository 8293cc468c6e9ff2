import type { Outline } from "../worker/session.js";
import type { Row } from "../worker/tree.js";
import { byId, counted, element } from "./elements.js";
import type { Remote } from "./remote.js";
import type { Source } from "./source.js";

/**
 * The code map as a tree, with the keys of the ARIA tree pattern. The worker decides which rows there are, and it may
 * answer late, so keys, clicks and redrawing take turns: each acts on the rows that the one before it left.
 */
export class TreeView {
  private readonly list = byId("tree");
  private rows: readonly Row[] = [];
  private current = 0;
  private lastTurn: Promise<void> = Promise.resolve();
  /** A turn that will show the cursor and has not begun. */
  private cursorTurn: Promise<void> | undefined;

  private readonly keys: Record<string, (row: Row) => void | Promise<void>> = {
    ArrowDown: () => this.visit(this.current + 1),
    ArrowUp: () => this.visit(this.current - 1),
    Home: () => this.visit(0),
    End: () => this.visit(this.rows.length - 1),
    ArrowRight: (row) => (row.isOpen ? this.visit(this.current + 1) : this.change(row)),
    ArrowLeft: (row) => (row.isOpen ? this.change(row) : this.visit(this.parentOf(row))),
    Enter: (row) => (row.kind === "more" ? this.change(row) : this.source.select(row)),
  };

  constructor(
    private readonly source: Source,
    private readonly remote: Remote,
  ) {
    this.list.onblur = () => this.inTurn(() => source.mark("lit", []));
    this.list.onpointerleave = () => source.mark("lit", []);
    this.list.onkeydown = (event) => {
      const act = this.keys[event.key];
      if (act === undefined) return;
      event.preventDefault();
      void this.inTurn(() => (this.rows.length > 0 ? act(this.rows[this.current]) : undefined));
    };
  }

  /** Draws the tree afresh, open as far as the editor's cursor. A run of requests shares one turn. */
  showCursor(): void {
    if (this.cursorTurn === this.lastTurn) return;
    const turn = this.inTurn(async () => {
      if (this.cursorTurn === turn) this.cursorTurn = undefined;
      this.redraw(await this.remote("reveal", this.source.cursor));
      this.highlight(this.rows.findIndex(({ isAtCursor }) => isAtCursor));
    });
    this.cursorTurn = turn;
  }

  private inTurn(work: () => void | Promise<void>): Promise<void> {
    this.lastTurn = this.lastTurn.then(work).catch(reportError);
    return this.lastTurn;
  }

  /** Opens, closes or pages the current row, if it allows that. Paging goes to the page's first row. */
  private async change({ kind, change }: Row): Promise<void> {
    if (change === undefined) return;
    this.redraw(await this.remote("choose", change));
    const isContainer = (row: Row): boolean => row.kind !== "more" && row.change?.pointer === change.pointer;
    this.highlight(kind === "more" ? this.rows.findIndex(isContainer) + 1 : this.current);
  }

  private async click(clicked: Row, isOnTwist: boolean): Promise<void> {
    const at = this.rows.findIndex(({ start, kind }) => start === clicked.start && kind === clicked.kind);
    if (at < 0) return;
    this.visit(at);
    if (isOnTwist || !this.rows[at].isOpen) await this.change(this.rows[at]);
  }

  private parentOf(row: Row): number {
    return this.rows.findLastIndex(({ depth }, at) => at < this.current && depth < row.depth);
  }

  private redraw({ rows, fragments }: Outline): void {
    this.rows = rows;
    this.list.replaceChildren(...rows.map((row, at) => this.draw(row, at)));
    byId("tree-size").textContent = counted(fragments, "fragment");
  }

  private draw(row: Row, at: number): HTMLElement {
    const twist = element("span", "twist");
    const label = row.label === "" ? [] : [element("span", /^\d/.test(row.label) ? "hint" : "key", row.label)];
    const span = element("span", "span", `${row.start}–${row.end}`);
    const item = element("div", "row", twist, ...label, element("span", row.kind, row.preview), span);
    item.id = `row-${at}`;
    item.setAttribute("role", "treeitem");
    item.setAttribute("aria-level", String(row.depth + 1));
    if (row.isOpen !== undefined) item.setAttribute("aria-expanded", String(row.isOpen));
    item.style.setProperty("--depth", String(row.depth));
    item.onclick = ({ target }) => this.inTurn(() => this.click(row, target === twist));
    item.ondblclick = () => this.source.select(row);
    this.source.lightOnHover(item, row);
    return item;
  }

  /** Moves to a row, and shows its span in the text. */
  private visit(at: number): void {
    this.highlight(at);
    this.source.mark("lit", [this.rows[this.current]]);
    this.source.scrollTo(this.rows[this.current]);
  }

  private highlight(at: number): void {
    const { list } = this;
    list.children[this.current]?.removeAttribute("aria-selected");
    this.current = Math.max(0, Math.min(at, this.rows.length - 1));
    const item = list.children[this.current];
    if (item === undefined) return;
    item.setAttribute("aria-selected", "true");
    list.setAttribute("aria-activedescendant", item.id);
    // `scrollIntoView` would scroll the page too, away from the editor on a phone.
    const [inner, outer] = [item.getBoundingClientRect(), list.getBoundingClientRect()];
    list.scrollTop += Math.min(0, inner.top - outer.top) + Math.max(0, inner.bottom - outer.bottom);
  }
}
