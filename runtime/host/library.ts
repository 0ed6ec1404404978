// The entry of dist/runtime/host.js, for pages that have no bundler.
export { browserNative, browserNetwork } from './browser-services';
export { launchProgram } from './launch';
export { containerVersion } from './start-up';
export { browserStorage, memoryStorage } from './storages';
