import type { ReadOptions } from "../parse/index.js";
import type { JsonValue } from "../value/index.js";
import type { TokenKind } from "./record-walker.js";
import { type SyncSource, supplier } from "./sync-source.js";
import { type Attempt, TokenCursor } from "./token-cursor.js";

/** Pulls one document's tokens from a whole text or a `read(buffer)` function. An error is thrown again by every later call. */
export class Reader extends TokenCursor {
  /** @internal */ private readonly supply: () => void;
  /** @internal */ private readonly stepping: Attempt = () => this.tryNext();

  /** Reads nothing before the first `next`. */
  constructor(source: SyncSource, options?: ReadOptions) {
    super(options);
    this.supply = supplier(source, this.windows);
  }

  /** Moves to the next token and gives its kind; `undefined` once the whole input has been read and is well-formed. */
  next(): TokenKind | undefined {
    this.complete(this.stepping);
    return this.kind;
  }

  /** Moves to the end of the innermost open container, which may be the one just started. It still validates. */
  skip(): void {
    this.complete(this.skipping());
  }

  /**
   * The value that starts at this token, or that follows this key, or the root before the first token.
   * Its spans are in the whole stream. The reader then stands on its last token.
   */
  readValue(): JsonValue {
    if (this.isBeforeValue) this.next();
    this.complete(this.capturing());
    return this.takeValue();
  }

  /** @internal */
  private complete(attempt: Attempt): void {
    try {
      while (!attempt()) this.supply();
    } catch (error) {
      this.fail(error);
    }
  }
}
