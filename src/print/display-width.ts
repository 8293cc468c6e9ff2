import { eastAsianWidth } from "get-east-asian-width";

const PRINTABLE_ASCII = /^[ -\x7f]*$/;
const ZERO_WIDTH = /[\p{Cc}\p{Mn}\p{Me}]/u;
/** A flag, a keycap, or pictures with their modifiers, tags and joiners (Unicode Technical Standard 51, section 1.4). */
const EMOJI =
  /\p{RI}{2}|[#*\d]\ufe0f?\u20e3|(?:\p{EBase}\p{EMod}|(?![#*\d\p{RI}])\p{Emoji}(?:\ufe0f|[\u{e0020}-\u{e007e}]{1,8}\u{e007f})?)(?:\u200d\p{ExtPict}(?:\p{EMod}|\ufe0f)?){0,8}/gu;
/** An emoji that is drawn as ordinary text unless something follows it. */
const NARROW_EMOJI = /^[^\p{EPres}\p{EBase}]$/u;

/** The columns that a line of text takes, counted as Prettier counts them. */
export function displayWidth(text: string): number {
  if (PRINTABLE_ASCII.test(text)) return text.length;
  let width = 0;
  const rest = text.replace(EMOJI, (emoji) => {
    width += NARROW_EMOJI.test(emoji) ? eastAsianWidth(emoji.codePointAt(0) as number) : 2;
    return "";
  });
  for (const character of rest) {
    if (character >= " " && character <= "~") width++;
    else if (!ZERO_WIDTH.test(character)) width += eastAsianWidth(character.codePointAt(0) as number);
  }
  return width;
}
