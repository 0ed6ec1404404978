/** Null for no text and NaN for anything but a plain number. Forgives full-width digits and "1,000". */
export function parseNumber(text: string): number | null {
  const plain = text.normalize('NFKC').replace('。', '.').trim();
  if (plain === '') return null;

  // "1,5" means one and a half in much of the world, so a comma must group exactly three digits.
  const wellFormed = /^[+-]?((\d+|\d{1,3}(,\d{3})+)(\.\d*)?|\.\d+)$/.test(plain);
  return wellFormed ? Number(plain.replaceAll(',', '')) : Number.NaN;
}
