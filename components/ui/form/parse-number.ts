/** Null for no text and NaN for anything but a plain number. Forgives full-width digits, "1,000" and the field's own unit. */
export function parseNumber(text: string, unit = ''): number | null {
  const typed = text.normalize('NFKC').replace('。', '.').trim();
  if (typed === '') return null;

  const hasUnit = typed.toLowerCase().endsWith(unit.toLowerCase());
  const plain = hasUnit ? typed.slice(0, typed.length - unit.length).trim() : typed;

  // "1,5" means one and a half in much of the world, so a comma must group exactly three digits.
  const wellFormed = /^[+-]?((\d+|\d{1,3}(,\d{3})+)(\.\d*)?|\.\d+)$/.test(plain);
  return wellFormed ? Number(plain.replaceAll(',', '')) : Number.NaN;
}
