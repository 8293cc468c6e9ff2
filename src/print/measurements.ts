import { Flag, isNonFinite, Kind } from "../codemap/index.js";
import { isMultiline, readGap, spansLines } from "../trivia/index.js";
import type { PrintContext } from "./context.js";
import { nextMember } from "./members.js";

export const enum Trait {
  /** It expands wherever it stands. */
  Expands = 1,
  /** It expands if its line would be too long. */
  ExpandsIfTooWide = 2,
  /** When expanded, it has as many items on a line as fit. */
  Fills = 4,
  /** It has two members or more. */
  Plural = 8,
  /** Its comments give each item a line, even among numbers. */
  NeverFills = 16,
  /** It is printed as it was written, and its container has counted it with its comments. */
  Verbatim = 32,
  /** What a container takes on from its members. */
  Inherited = Expands | ExpandsIfTooWide,
}

/** The columns that each record needs on one line, and whether it may stay there. */
export class Measurements {
  private readonly first: number;
  /** Without comments, which `overWidth` does not count. */
  private readonly widths: Float64Array;
  private readonly commentWidths: Float64Array | undefined;
  private readonly traits: Uint8Array;

  /** `measureComments` is called first, to `add` what comments ask of their containers. */
  constructor(
    private readonly context: PrintContext,
    measureComments: (context: PrintContext, measurements: Measurements) => void,
  ) {
    const { table, root, settings, hasComments } = context;
    const end = table.next(root);
    const isFit = settings.layout === "fit";
    this.first = root;
    this.widths = new Float64Array(end - root);
    this.commentWidths = hasComments && isFit ? new Float64Array(end - root) : undefined;
    this.traits = new Uint8Array(end - root);
    for (let record = root; record < end; record++) {
      if (table.kind(record) >= Kind.Array) continue;
      this.widths[record - root] = context.tokenWidth(record);
      if (isFit && this.isMultilineString(record)) this.add(record, Trait.Expands);
    }
    if (hasComments) measureComments(context, this);
    // Going backwards meets every container after all that it holds.
    for (let record = end - 1; record >= root; record--) {
      if (table.kind(record) >= Kind.Array) this.measure(record);
    }
  }

  add(record: number, traits: number, commentWidth = 0): void {
    this.traits[record - this.first] |= traits;
    if (this.commentWidths !== undefined) this.commentWidths[record - this.first] += commentWidth;
  }

  has(record: number, trait: Trait): boolean {
    return (this.traits[record - this.first] & trait) !== 0;
  }

  width(record: number): number {
    return this.widths[record - this.first] + (this.commentWidths?.[record - this.first] ?? 0);
  }

  fills(record: number): boolean {
    return this.has(record, Trait.Fills) && !this.has(record, Trait.NeverFills);
  }

  /** Whether a container expands where its line has `room` columns left for it. */
  expands(record: number, room: number): boolean {
    return this.has(record, Trait.Expands) || (this.has(record, Trait.ExpandsIfTooWide) && this.width(record) > room);
  }

  private isMultilineString(record: number): boolean {
    const { table, spelling } = this.context;
    return (
      (table.tag(record) & Flag.Loose) !== 0 &&
      isMultiline({ text: spelling.respell(table, record) ?? table.raw(record) })
    );
  }

  private measure(container: number): void {
    const { context, widths, commentWidths, traits, first } = this;
    const { table } = context;
    const style = context.styleOf(container);
    let width = 0;
    let commentWidth = 0;
    let children = 0;
    let inherited = 0;
    for (let child = container + 1, end = table.next(container); child < end; child = table.next(child)) {
      children++;
      if (traits[child - first] & Trait.Verbatim) continue;
      width += widths[child - first];
      if (commentWidths !== undefined) commentWidth += commentWidths[child - first];
      inherited |= traits[child - first] & Trait.Inherited;
    }
    if (children === 0) {
      widths[container - first] = 2 + style.emptyPadding.length;
      return;
    }
    const isObject = table.kind(container) === Kind.Object;
    const count = isObject ? children / 2 : children;
    width += 2 + 2 * style.padding.length + (count - 1) * (style.comma.length + style.afterComma.length);
    if (isObject) width += count * (style.colon.length + style.afterColon.length);
    if (context.keepsTrailingComma(container)) width += style.comma.length;

    let own = count > 1 ? Trait.Plural : 0;
    if (style.fits)
      own |= Trait.ExpandsIfTooWide | (isObject ? this.fitObject(container) : this.fitArray(container, count));
    else if (count > style.overItems || width > style.overWidth) own |= Trait.Expands;
    widths[container - first] = width;
    this.add(container, own | inherited, commentWidth);
  }

  /** Prettier keeps an object expanded if its first key was not on the brace's line, or it has a blank line. */
  private fitObject(object: number): number {
    const { table, settings } = this.context;
    const isWrapped =
      settings.objectWrap === "preserve" && spansLines(readGap(table, table.start(object), table.start(object + 1)));
    return isWrapped || this.hasBlankLine(object) ? Trait.Expands : 0;
  }

  /**
   * Both formatters fill lines with numbers, and a blank line among those expands them. Prettier also expands several
   * arrays, or objects, of several members. Biome does not, but a blank line expands any array.
   */
  private fitArray(array: number, count: number): number {
    const { table, settings } = this.context;
    const kind = table.kind(array + 1);
    let isUniform = true;
    for (let item = array + 1, end = table.next(array); item < end && isUniform; item = table.next(item)) {
      isUniform =
        table.kind(item) === kind && (kind === Kind.Number ? !this.isNonFinite(item) : this.has(item, Trait.Plural));
    }
    const fills = isUniform && kind === Kind.Number;
    const expands = fills || settings.fitRules === "biome" ? this.hasBlankLine(array) : isUniform && count > 1;
    return (fills ? Trait.Fills : 0) | (expands ? Trait.Expands : 0);
  }

  private isNonFinite(number: number): boolean {
    const { table } = this.context;
    return (table.tag(number) & Flag.Loose) !== 0 && isNonFinite(table.raw(number).replace(/^[+-]/, ""));
  }

  private hasBlankLine(container: number): boolean {
    const { context } = this;
    const end = context.table.next(container);
    for (let member = container + 1; member < end; member = nextMember(context.table, member)) {
      if (context.hasBlankLineAfter(member, container)) return true;
    }
    return false;
  }
}
