// @ts-check
// The hand-in's code, which tss/homework/hand_in.py reads. Its format is in docs/reference/homework-files.md.

const VERSION = 1;
const CRC_POLYNOMIAL = 0xedb88320;

/** @param {string} text In ASCII. */
function crc32(text) {
  let crc = ~0;
  for (const character of text) {
    crc ^= character.charCodeAt(0);
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? CRC_POLYNOMIAL : 0);
  }
  return (~crc >>> 0).toString(16).padStart(8, "0");
}

/** @param {{ sheet: string, name: string, saved: number, answers: Record<string, unknown> }} handIn */
export function codeOf(handIn) {
  const bytes = new TextEncoder().encode(JSON.stringify(handIn));
  const packed = btoa(String.fromCharCode(...bytes)).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  const code = `TSS${VERSION}:${packed}`;
  return `${code}:${crc32(code)}`;
}
