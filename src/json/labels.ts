// Most of `stringify`'s time goes into joining strings, so it joins as few as it can. All that stands between two values,
// such as `","name":"` with the quotes of the strings on either side, is one cached piece: a form of the key's label.
import { Char } from "../source/index.js";

/** What the text ends with, which decides how a label starts. */
export const enum Last {
  /** An opening bracket. */
  Opener,
  Value,
  /** A string, whose closing quote is still to be written. */
  String,
  /** The indent of a new line. */
  Indent,
}

/** What comes between each kind of `Last` and the next member. */
export const SEPARATORS = ["", ",", '",', ""];

/** The cache outlives a call, so that small values profit too. These bound what it holds. */
const MOST_LABELS = 0x1000;
const LONGEST_CACHED_KEY = 64;
/** Up to this length, a loop finds a unit to escape sooner than a regular expression starts. */
const SHORT_STRING = 8;
// biome-ignore lint/suspicious/noControlCharactersInRegex: JSON escapes these
const MAY_NEED_ESCAPE = /["\\\0-\x1f\ud800-\udfff]/;

let cache: Map<string, Label> | undefined;

/** What is written before the value of a key, or before an item, which has no key. */
export class Label {
  /** The label that came after this one last time. Keys come in the same order again and again. */
  private next: Label | undefined = undefined;
  /** Two for each kind of `Last`: before a string, and before any other value. */
  private readonly forms: (string | undefined)[] = new Array(SEPARATORS.length * 2);

  constructor(private readonly key?: string) {}

  /** The label of a key that comes after this one. */
  followedBy(key: string): Label {
    if (this.next === undefined || this.next.key !== key) {
      if (key.length > LONGEST_CACHED_KEY) return new Label(key);
      this.next = cachedLabel(key);
    }
    return this.next;
  }

  /** The text up to the value, with the opening quote if that is a string. */
  text(last: Last, isString: boolean): string {
    const form = last * 2 + (isString ? 1 : 0);
    return this.forms[form] ?? this.spell(form, last, isString);
  }

  private spell(form: number, last: Last, isString: boolean): string {
    const name = this.key === undefined ? "" : `"${escaped(this.key)}${last === Last.Indent ? '": ' : '":'}`;
    this.forms[form] = SEPARATORS[last] + name + (isString ? '"' : "");
    return this.forms[form];
  }
}

function cachedLabel(key: string): Label {
  if (cache === undefined || cache.size === MOST_LABELS) cache = new Map();
  let label = cache.get(key);
  if (label === undefined) {
    label = new Label(key);
    cache.set(key, label);
  }
  return label;
}

/** A string as it stands between its quotes (QuoteJSONString in ECMA-262). */
export function escaped(text: string): string {
  return mayNeedEscape(text) ? JSON.stringify(text).slice(1, -1) : text;
}

function mayNeedEscape(text: string): boolean {
  if (text.length > SHORT_STRING) return MAY_NEED_ESCAPE.test(text);
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    if (unit < Char.Space || unit === Char.Quote || unit === Char.Backslash || unit >= 0xd800) return true;
  }
  return false;
}
