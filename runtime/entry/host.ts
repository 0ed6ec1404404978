// The entry of dist/runtime/host.js, for pages that have no bundler.
export { browserNative, browserNetwork } from '@/runtime/host/browser-services';
export { launchProgram } from '@/runtime/host/launch';
export { containerVersion } from '@/runtime/host/start-up';
export { browserStorage, memoryStorage } from '@/runtime/host/storages';
