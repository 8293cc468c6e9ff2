import { eastAsianWidth } from "get-east-asian-width";

const PRINTABLE_ASCII = /^[ -\x7f]*$/;
const ZERO_WIDTH = /[\p{Cc}\p{Mn}\p{Me}]/u;
/** A flag, a keycap, or pictures with their modifiers, tags and joiners (Unicode Technical Standard 51, section 1.4). */
const EMOJI =
  /\p{RI}{2}|[#*\d]\ufe0f?\u20e3|(?:\p{EBase}\p{EMod}|(?![#*\d\p{RI}])\p{Emoji}(?:\ufe0f|[\u{e0020}-\u{e007e}]{1,8}\u{e007f})?)(?:\u200d\p{ExtPict}(?:\p{EMod}|\ufe0f)?){0,8}/gu;
/** An emoji that is drawn as ordinary text unless something follows it. */
const NARROW_EMOJI = /^[^\p{EPres}\p{EBase}]$/u;

/** In place of a unit's width: it may be part of an emoji or of a surrogate pair, so its neighbours matter. */
const IN_CONTEXT = 4;
const NEEDS_CONTEXT = /\p{Cs}|\u20e3|(?![#*\d])\p{Emoji}/u;

/** For each UTF-16 unit met so far, its width plus one. */
let unitWidths: Uint8Array | undefined;

/** The columns that a line of text takes, counted as Prettier counts them. */
export function displayWidth(text: string): number {
  if (PRINTABLE_ASCII.test(text)) return text.length;
  unitWidths ??= new Uint8Array(0x10000);
  let width = 0;
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    unitWidths[unit] ||= unit >= 0x80 && NEEDS_CONTEXT.test(text[at]) ? IN_CONTEXT : characterWidth(text[at]) + 1;
    if (unitWidths[unit] === IN_CONTEXT) return widthWithEmoji(text);
    width += unitWidths[unit] - 1;
  }
  return width;
}

function widthWithEmoji(text: string): number {
  let width = 0;
  const rest = text.replace(EMOJI, (emoji) => {
    width += NARROW_EMOJI.test(emoji) ? eastAsianWidth(emoji.codePointAt(0) as number) : 2;
    return "";
  });
  for (const character of rest) width += characterWidth(character);
  return width;
}

function characterWidth(character: string): number {
  if (character >= " " && character <= "~") return 1;
  return ZERO_WIDTH.test(character) ? 0 : eastAsianWidth(character.codePointAt(0) as number);
}
