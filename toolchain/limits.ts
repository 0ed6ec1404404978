export const MB = 1024 * 1024;

export const maxEntries = 20_000;
export const maxInflatedBytes = 200 * MB;
export const maxPathLength = 512;
export const maxJsonDepth = 500;

/** What one run of the checks may use before it is stopped. */
export interface Budget {
  milliseconds: number;
  memoryBytes: number;
}

export const screeningBudget: Budget = { milliseconds: 15_000, memoryBytes: 1024 * MB };
export const buildBudget: Budget = { milliseconds: 90_000, memoryBytes: 2048 * MB };

export function formatBytes(bytes: number): string {
  if (bytes < 1024) return `${bytes} B`;

  const [size, unit] = bytes < MB ? [bytes / 1024, 'KB'] : [bytes / MB, 'MB'];

  // Rounded up, so that a size just over a limit never reads as equal to it.
  return `${Math.ceil(size * 100) / 100} ${unit}`;
}
