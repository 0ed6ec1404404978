const alphabet = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789';

/** 43 characters hold two bits more than the key, and strict decoders want those to be zero. */
const lastCharacters = 'AEIMQUYcgkosw048';

function draw(characters: string, length: number): string {
  const numbers = crypto.getRandomValues(new Uint32Array(length));

  return Array.from(numbers, (number) => characters[number % characters.length]).join('');
}

export function generatePushSecrets() {
  return { token: draw(alphabet, 32), aesKey: draw(alphabet, 42) + draw(lastCharacters, 1) };
}
