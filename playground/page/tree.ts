import type { Branch, Row } from "../worker/tree.js";
import { byId, counted, element } from "./elements.js";
import type { Remote } from "./remote.js";
import type { Source } from "./source.js";

/** The code map as a tree, with the keys of the ARIA tree pattern. The worker decides which rows there are. */
export class TreeView {
  private readonly list = byId("tree");
  private rows: readonly Row[] = [];
  private current = 0;

  constructor(
    private readonly source: Source,
    private readonly remote: Remote,
  ) {
    this.list.onblur = () => source.mark("lit", []);
    this.list.onpointerleave = () => source.mark("lit", []);
    this.list.onkeydown = (event) => {
      const act = this.rows.length > 0 ? this.actionFor(event.key) : undefined;
      if (act === undefined) return;
      event.preventDefault();
      act();
    };
  }

  /** Draws the tree afresh: at the editor's cursor, or where it was if a branch is changed. */
  async refresh(change?: Branch): Promise<void> {
    const { rows, fragments } = await this.remote("rows", change);
    const kept = change?.first === undefined || this.rows[this.current].kind !== "more" ? this.current : undefined;
    const paged = (): number =>
      rows.findIndex((row) => row.kind !== "more" && row.change?.pointer === change?.pointer) + 1;
    const current = change === undefined ? rows.findIndex(({ isAtCursor }) => isAtCursor) : (kept ?? paged());
    this.rows = rows;
    this.list.replaceChildren(...rows.map((row, at) => this.draw(row, at)));
    byId("tree-size").textContent = counted(fragments, "fragment");
    this.highlight(current);
  }

  private actionFor(key: string): (() => unknown) | undefined {
    const { current, rows } = this;
    const row = rows[current];
    const parent = rows.findLastIndex(({ depth }, at) => at < current && depth < row.depth);
    const actions: Record<string, () => unknown> = {
      ArrowDown: () => this.visit(current + 1),
      ArrowUp: () => this.visit(current - 1),
      Home: () => this.visit(0),
      End: () => this.visit(rows.length - 1),
      ArrowRight: () => (row.isOpen ? this.visit(current + 1) : row.change && this.refresh(row.change)),
      ArrowLeft: () => (row.isOpen ? this.refresh(row.change) : this.visit(parent)),
      Enter: () => (row.kind === "more" ? this.refresh(row.change) : this.source.select(row)),
    };
    return actions[key];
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
    item.onclick = ({ target }) => {
      this.visit(at);
      if (row.change && (target === twist || !row.isOpen)) void this.refresh(row.change);
    };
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
