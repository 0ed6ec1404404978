// Pure functions only: the runtime imports this file in the browser.

export const isWebAssembly = (path: string) => /\.wasm(\.br)?$/.test(path);
