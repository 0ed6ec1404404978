/** Only `safe` authenticates a push's body. `compatible` sends the plain fields beside the encrypted ones. */
export const pushModes = ['safe', 'compatible', 'plain'] as const;

export const pushFormats = ['json', 'xml'] as const;
export type PushFormat = (typeof pushFormats)[number];
