import iconv from 'iconv-lite';

export interface EncodingGuess {
  encoding: string;
  isCertain: boolean;
}

/** For bytes that are not Unicode. Only everyday Chinese is distinctive enough to be certain. */
export function guessLegacyEncoding(bytes: Buffer): EncodingGuess {
  const runs = bytes.toString('latin1').match(/[\x80-\xff]+/g) ?? [];
  const loneBytes = runs.filter((run) => run.length === 1).length;

  // Accented letters stand alone between ASCII ones, while Chinese takes two high bytes or more.
  if (loneBytes * 2 >= runs.length || iconv.decode(bytes, 'gb18030').includes('\uFFFD')) {
    return { encoding: 'windows-1252', isCertain: false };
  }

  const characters = bytes.toString('latin1').match(/[\x81-\xfe]./gs) ?? [];
  const common = characters.filter((pair) => /[\xa1-\xa3\xb0-\xd7][\xa1-\xfe]/.test(pair));

  // Korean uses the same bytes, but only the first part of the range.
  const couldBeKorean = !common.some((pair) => pair >= '\xc9');

  return {
    encoding: 'gb18030',
    isCertain: common.length >= characters.length * 0.9 && !couldBeKorean,
  };
}
