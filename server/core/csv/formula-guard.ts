const likeFormula = /^'*[=+\-@\t\r＝＋－＠]/;

/** A text that a spreadsheet would run gets a leading apostrophe, as does one that only looks guarded. */
export function guardFormula(text: string): string {
  return likeFormula.test(text) ? `'${text}` : text;
}

/** The exact inverse of `guardFormula`. */
export function unguardFormula(text: string): string {
  return text.startsWith("'") && likeFormula.test(text) ? text.slice(1) : text;
}
