const FIRST = 1_234_567_890_123_456_789n;

/** A text in which one integer in every so many is a 64-bit id, and which has one at its end in any case. */
export function withBigIntegers(text: string, oneIn = 100): string {
  let count = 0;
  const replaced = text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g, (token) =>
    /^-?\d+$/.test(token) && ++count % oneIn === 0 ? String(FIRST + BigInt(count)) : token,
  );
  // Decoding gives one flat string, as reading a file does.
  return new TextDecoder().decode(new TextEncoder().encode(`[${replaced},${FIRST}]`));
}
