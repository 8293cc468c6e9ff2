import { type Fragment, printable, type Span } from "jsonspan";
import { type FragmentMap, LinesMap } from "./records.js";

/** Opens a container with its members shown from `first`, or closes it if there is no `first`. */
export interface Branch {
  readonly pointer: string;
  readonly first?: number;
}

/** A line of the tree: a value with its key or index, or a stand-in for members that are not shown. */
export interface Row extends Span {
  readonly depth: number;
  readonly kind: Fragment["kind"] | "more";
  readonly label: string;
  readonly preview: string;
  readonly isOpen?: boolean;
  readonly isAtCursor?: boolean;
  /** What opening, closing or paging here asks for. */
  readonly change?: Branch;
}

/** The members of one container that are shown at a time. */
const PAGE = 100;
/** A document with no more fragments than this starts fully open. */
const SMALL = 300;
const MAX_DEPTH = 40;
const MAX_PREVIEW = 80;

/** Which part of the code map is in view. The rows are a few pages, however large the document is. */
export class Tree {
  private codeMap!: FragmentMap;
  private text = "";
  private readonly memberLists = new Map<number, number[]>();
  /** The first member shown of each container that the user opened or closed. Pointers outlast edits; indexes do not. */
  private readonly chosen = new Map<string, number | undefined>();
  /** The same for the containers around the cursor, until it moves on. */
  private readonly revealed = new Map<string, number>();
  private cursor: number | undefined;

  show(codeMap: FragmentMap, text: string): void {
    this.codeMap = codeMap;
    this.text = text;
    this.memberLists.clear();
  }

  forget(): void {
    this.chosen.clear();
  }

  choose({ pointer, first }: Branch): void {
    this.revealed.delete(pointer);
    this.chosen.set(pointer, first);
  }

  reveal(index: number | undefined): void {
    this.revealed.clear();
    this.cursor = index === undefined ? undefined : 0;
    for (let depth = 0; index !== undefined && this.cursor !== undefined && depth < MAX_DEPTH; depth++) {
      const members = this.members(this.cursor);
      const place = members.findLastIndex((member) => member <= index);
      if (place < 0) return;
      this.revealed.set(this.pointer(this.cursor), place - (place % PAGE));
      this.cursor = this.valueIn(members[place]);
    }
  }

  rows(): Row[] {
    return [...this.rowsOf(0, "", 0)];
  }

  /** `member` is an entry, an item or the root. The recursion ends at `MAX_DEPTH`. */
  private *rowsOf(member: number, place: string, depth: number): Generator<Row> {
    const index = this.valueIn(member);
    const value = this.at(index);
    const label = index === member ? place : preview(this.text, this.at(member + 1));
    const { start, end } = this.at(member);
    const row = { start, end, depth, kind: value.kind, label, isAtCursor: index === this.cursor };
    if (value.volume === 1 || depth === MAX_DEPTH) return yield { ...row, preview: preview(this.text, value) };

    const members = this.members(index);
    const pointer = this.pointer(index);
    const first = this.firstShown(pointer, members.length);
    const isOpen = first !== undefined;
    const change = { pointer, first: isOpen ? undefined : 0 };
    yield {
      ...row,
      preview: sizeOf(index === 0 && this.codeMap instanceof LinesMap ? "lines" : value.kind, members.length),
      isOpen,
      change,
    };
    if (!isOpen) return;
    const last = Math.min(members.length, first + PAGE);
    if (first > 0) yield this.standIn(members, 0, first, depth + 1, { pointer, first: first - PAGE });
    for (let at = first; at < last; at++) yield* this.rowsOf(members[at], String(at), depth + 1);
    if (last < members.length) yield this.standIn(members, last, members.length, depth + 1, { pointer, first: last });
  }

  private firstShown(pointer: string, count: number): number | undefined {
    const usual = pointer === "" || this.codeMap.length <= SMALL ? 0 : undefined;
    const first = this.revealed.get(pointer) ?? (this.chosen.has(pointer) ? this.chosen.get(pointer) : usual);
    return first !== undefined && first >= count ? 0 : first;
  }

  private standIn(members: readonly number[], from: number, to: number, depth: number, change: Branch): Row {
    const text = `${(to - from).toLocaleString("en")} ${from === 0 ? "earlier" : "more"}…`;
    const span = { start: this.at(members[from]).start, end: this.at(members[to - 1]).end };
    return { ...span, depth, kind: "more", label: "", preview: text, change };
  }

  private members(container: number): number[] {
    const members = this.memberLists.get(container) ?? this.codeMap.children(container);
    if (members.length > PAGE) this.memberLists.set(container, members);
    return members;
  }

  private valueIn(member: number): number {
    return this.at(member).kind === "entry" ? member + 2 : member;
  }

  private at(index: number): Fragment {
    return this.codeMap.at(index) as Fragment;
  }

  private pointer(index: number): string {
    return this.codeMap.pointer(index) as string;
  }
}

/** The start of a span's text, on one line. */
export function preview(text: string, { start, end }: Span): string {
  const shown = text.slice(start, Math.min(end, start + MAX_PREVIEW)).replace(/\n\s*/g, " ");
  return end - start > MAX_PREVIEW ? `${printable(shown.replace(/[\ud800-\udbff]$/, ""))}…` : printable(shown);
}

function sizeOf(kind: Fragment["kind"] | "lines", count: number): string {
  const number = count.toLocaleString("en");
  if (kind === "lines") return `${number} ${count === 1 ? "record" : "records"}`;
  if (kind === "array") return `[ ${number} ${count === 1 ? "item" : "items"} ]`;
  return `{ ${number} ${count === 1 ? "entry" : "entries"} }`;
}
