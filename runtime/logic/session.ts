import type { Boot, EnterOptions } from '@/runtime/shared/protocol';

/** What the host told at the start. Filled in before any of the program's code runs. */
export const session = {} as Boot & { launch: EnterOptions };
