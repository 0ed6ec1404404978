// The entry of dist/runtime/host.js, for pages that have no bundler.
export { browserNative, browserNetwork } from './browser-services';
export { containerVersion, launchProgram } from './launch';
export { browserStorage, memoryStorage } from './storages';
