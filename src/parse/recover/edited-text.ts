// Scans a text as if some edits were made. Copying a large text would cost several times as much as scanning it.
import { Layout } from "../../codemap/index.js";
import {
  concatBytes,
  encodeUtf8,
  type Input,
  Source,
  sliceInput,
  spliceSource,
  type TextEdit,
} from "../../source/index.js";
import { Outcome, type Scanner, scan } from "../scanner/index.js";

/** With more edits than this, one copy is cheaper than a window for each. */
const FEW_EDITS = 16;
/** A window ends this far past an edit, so that what the scanner leaves for the next is all in one piece. */
const BRIDGE = 64;

export class EditedText {
  private readonly pieces: Input[] = [];
  /** Where each window ends. */
  private readonly cuts: number[] = [];
  private length = 0;

  constructor(text: Input, edits: readonly TextEdit[]) {
    if (edits.length > FEW_EDITS) {
      this.append(spliceSource(new Source(text), edits));
      return;
    }
    let at = 0;
    for (const edit of edits) {
      this.append(sliceInput(text, at, edit.start));
      this.cuts.push(this.length);
      this.append(typeof text === "string" ? edit.text : encodeUtf8(edit.text));
      this.cuts.push(this.length + BRIDGE);
      at = edit.end;
    }
    this.append(sliceInput(text, at));
  }

  /** A stretch of the edited text. One that lies within a piece is not copied. */
  slice(start: number, end: number): Input {
    const parts: Input[] = [];
    let at = 0;
    for (const piece of this.pieces) {
      if (at < end && start < at + piece.length) parts.push(sliceInput(piece, Math.max(0, start - at), end - at));
      at += piece.length;
    }
    if (parts.length === 1) return parts[0];
    return typeof this.pieces[0] === "string" ? parts.join("") : concatBytes(parts as Uint8Array[]);
  }

  /** Whether the text is well-formed from the scanner's position on. If so, the scanner has it as from one window. */
  scanWith(scanner: Scanner): boolean {
    const cuts = this.cuts.filter((cut) => cut > scanner.position && cut < this.length).sort((a, b) => a - b);
    let comments: number[] = [];
    let base = 0;
    for (const cut of new Set([...cuts, this.length])) {
      const { count } = scanner;
      const open = scanner.stack.map((entry) => entry >> 1);
      base += scanner.position;
      scanner.feed(this.slice(base, cut), cut === this.length);
      // The records of earlier windows stay, so their containers are closed in place. Telling whether each
      // window is Latin-1 would cost more than it saves.
      Object.assign(scanner, { count, carried: 0, latin1: false });
      if (scan(scanner) === Outcome.Failed) return false;
      const { words } = scanner;
      // The end of a container that is still open means nothing, and is written anew when it closes.
      for (const record of open) words[record * Layout.Words + Layout.End] += base;
      for (
        let at = count * Layout.Words, end = scanner.count * Layout.Words;
        at < end && base > 0;
        at += Layout.Words
      ) {
        words[at + Layout.Start] += base;
        words[at + Layout.End] += base;
      }
      comments = comments.concat(scanner.comments.map((offset) => offset + base));
    }
    scanner.comments = comments;
    return true;
  }

  private append(piece: Input): void {
    this.pieces.push(piece);
    this.length += piece.length;
  }
}
