import { JsonDataError, JsonLimitError, quoted } from "../diagnostic/index.js";
import { formatPointer, type Step } from "../path/index.js";

/** Where a writer stands in its document. Each `check` throws for a token that may not come next, and changes nothing. */
export class WriterGrammar {
  isAfterKey = false;
  isComplete = false;
  /** For each open container, its latest key or index; before the first, `undefined` or -1. */
  private readonly steps: (Step | undefined)[] = [];

  constructor(private readonly maxDepth: number) {}

  get depth(): number {
    return this.steps.length;
  }

  get hasMembers(): boolean {
    const step = this.steps.at(-1);
    return step !== undefined && step !== -1;
  }

  private get isInObject(): boolean {
    return this.depth > 0 && typeof this.steps[this.depth - 1] !== "number";
  }

  private get isKeyDue(): boolean {
    return this.isInObject && !this.isAfterKey;
  }

  checkKey(name: string): void {
    if (!this.isKeyDue) throw this.misplaced(`the key ${quoted(name)}`);
  }

  checkValue(): void {
    if (this.isComplete || this.isKeyDue) throw this.misplaced("a value");
  }

  checkStart(): void {
    this.checkValue();
    if (this.depth < this.maxDepth) return;
    const message = `Found nesting deeper than ${this.maxDepth}; raise limits.maxDepth to allow it`;
    throw new JsonLimitError({ code: "max-depth", message, pointer: this.pointer });
  }

  checkClose(isObject: boolean): void {
    const isDue = isObject ? this.isKeyDue : this.depth > 0 && !this.isInObject;
    if (!isDue) throw this.misplaced(isObject ? "endObject()" : "endArray()");
  }

  checkEnd(): void {
    if (!this.isComplete) throw this.misplaced("the end of the output", "unexpected-end");
  }

  addKey(name: string): void {
    this.steps[this.depth - 1] = name;
    this.isAfterKey = true;
  }

  addValue(): void {
    if (this.depth > 0 && !this.isAfterKey) (this.steps[this.depth - 1] as number)++;
    this.isAfterKey = false;
    this.isComplete = this.depth === 0;
  }

  start(isObject: boolean): void {
    this.addValue();
    this.steps.push(isObject ? undefined : -1);
    this.isComplete = false;
  }

  close(): void {
    this.steps.pop();
    this.isComplete = this.depth === 0;
  }

  /** The pointer of the value that is due, or else of the object that awaits a key. */
  get pointer(): string {
    const steps = this.steps.slice(0, this.isKeyDue ? -1 : undefined) as Step[];
    if (steps.length > 0 && !this.isInObject) (steps[steps.length - 1] as number)++;
    return formatPointer(steps);
  }

  private misplaced(found: string, code = "misplaced-token"): JsonDataError {
    let expected = this.isInObject ? "a key or endObject()" : "a value or endArray()";
    if (this.isAfterKey || this.depth === 0) expected = this.isComplete ? "nothing after the root" : "a value";
    return new JsonDataError({ code, message: `Found ${found}, expected ${expected}`, pointer: this.pointer });
  }
}
