export const maxBatchEvents = 1000;

/** Further invalid events of a batch are rejected without the field that is at fault. */
export const maxExplainedEvents = 10;

/** No working container sends a batch with more, so few such batches are read to their end. */
export const maxInvalidEvents = 100;

/** In long batches, from one sender to one process, while others are sending too. */
export const maxSharedEventsPerSecond = 5000;

/** In one process, to be read and again to be stored. */
export const maxWaitingEvents = 20_000;
