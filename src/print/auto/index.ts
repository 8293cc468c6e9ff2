// The layout `auto`. It has no rules of its own: it prints the text in the other layouts, and takes the one that gives
// the text back, or else the one that changes it least.
import type { FormatOptions } from "../options.js";
import { firstToBreak, hasLineBreak, layoutDistance } from "./distance.js";
import { styleOf } from "./style.js";

/** Prints the text with options whose layout is not `auto`. */
type Print = (options: FormatOptions) => string;

const USUAL_WIDTHS = [80, 100, 120];
/** The narrowest width that is tried. At a smaller one, `fit` would match a text whose arrays were merely left expanded. */
const LEAST_WIDTH = 40;
const MOST_WIDTH = 10_000;
const TAB_WIDTHS = [2, 4, 8];

const FITS: readonly FormatOptions[] = [{ layout: "fit" }, { layout: "fit", fitRules: "biome" }];
const ONE_LINE: readonly FormatOptions[] = [
  { layout: "compact" },
  { layout: "inline" },
  { layout: "inline", bracketSpacing: false },
];

/** A text must be recognized as it stands, so these are left out of the trials and applied afterwards. */
const NO_CHANGES: FormatOptions = {
  indent: undefined,
  sortKeys: undefined,
  to: undefined,
  escapeNonAscii: undefined,
  escapeHtml: undefined,
};

/** The options that `auto` stands for. Those that are `given` outrank what is found in the text, which has no BOM. */
export function resolveAuto(text: string, given: FormatOptions, print: Print): FormatOptions {
  const chosen = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)) as FormatOptions;
  const own = styleOf(text);
  const base: FormatOptions = { ...chosen, ...NO_CHANGES, ...own };
  const trials = new LayoutTrials(text, chosen, (layout) => print({ ...base, ...layout }));
  const layout = trials.exact(own.indent) ?? trials.nearest();
  return { ...own, ...layout, ...chosen, layout: layout.layout };
}

/** Prints one text in one layout after another. */
class LayoutTrials {
  private readonly isOneLine: boolean;
  /** The kinds of `fit` to try: by Prettier's rules and by Biome's, and as `{"a": 1}` too if the text may have that. */
  private readonly fits: readonly FormatOptions[];

  constructor(
    private readonly text: string,
    private readonly given: FormatOptions,
    private readonly print: Print,
  ) {
    this.isOneLine = !hasLineBreak(text.trim());
    const unspaced = /\{[^\s}]/.test(text) ? FITS.map((fit) => ({ ...fit, bracketSpacing: false })) : [];
    this.fits = [...FITS, ...unspaced];
  }

  /** The layout that the text is in already, if there is one. */
  exact(indent: FormatOptions["indent"]): FormatOptions | undefined {
    const givesText = (layout: FormatOptions): boolean => this.print(layout) === this.text;
    if (this.isOneLine) return ONE_LINE.find(givesText);
    if (givesText({ layout: "expanded" })) return { layout: "expanded" };
    const isTabbed = indent === "tab" && this.given.tabWidth === undefined;
    for (const fit of this.fits) {
      for (const layout of isTabbed ? TAB_WIDTHS.map((tabWidth) => ({ ...fit, tabWidth })) : [fit]) {
        const width = this.exactWidth(layout);
        if (width !== undefined) return { ...layout, width };
      }
    }
    const unindented: FormatOptions[] = indent === undefined ? [{ layout: "expanded", indent: 0 }] : [];
    // A comment can put even these on several lines.
    return [...unindented, ...ONE_LINE].find(givesText);
  }

  /** The layout that changes the text least. A text of one line stays on one, and no other is folded into one. */
  nearest(): FormatOptions {
    const widths = this.given.width === undefined ? USUAL_WIDTHS : [this.given.width];
    const fits = this.fits.flatMap((fit) => widths.map((width) => ({ ...fit, width })));
    const layouts: readonly FormatOptions[] = this.isOneLine ? ONE_LINE : [{ layout: "expanded" }, ...fits];
    const distances = layouts.map((layout) => layoutDistance(this.text, this.print(layout)));
    return layouts[distances.indexOf(Math.min(...distances))];
  }

  /**
   * A width at which `fit` gives the text, found by bisection. If the output breaks a line before the text does, the
   * width is too small; if the text breaks first, it is too large. The usual widths are tried first.
   */
  private exactWidth(layout: FormatOptions): number | undefined {
    const likely = [this.given.width ?? USUAL_WIDTHS[0], ...USUAL_WIDTHS];
    let [least, most] = [Math.min(LEAST_WIDTH, likely[0]), MOST_WIDTH];
    while (least <= most) {
      const width = likely.find((each) => each >= least && each <= most) ?? Math.min((least + most) >> 1, 2 * least);
      const printed = this.print({ ...layout, width });
      if (printed === this.text) return width;
      const order = firstToBreak(printed, this.text);
      if (order === 0) return undefined;
      if (order < 0) least = width + 1;
      else most = width - 1;
    }
    return undefined;
  }
}
