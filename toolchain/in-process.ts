import { buildPackage } from './build';
import type { Toolchain } from './isolated';
import { screenArchive } from './screen';

/** Saves two process starts for each version. It has no time or memory cap, so it is only for our own samples. */
export const inProcessToolchain: Toolchain = {
  screen: (path, options) => screenArchive(path, options),
  build: (path, options) => buildPackage(path, options),
};
