type Step = () => unknown;

/** Undoes start-up steps in reverse order. A failing step never keeps a later one from running. */
export class Teardown {
  readonly #steps: Step[] = [];
  #running: Promise<void> | undefined;

  add(step: Step): void {
    this.#steps.unshift(step);
  }

  run(): Promise<void> {
    this.#running ??= this.#runSteps();

    return this.#running;
  }

  async #runSteps(): Promise<void> {
    const failures: unknown[] = [];

    for (const step of this.#steps) {
      try {
        await step();
      } catch (error) {
        failures.push(error);
      }
    }

    if (failures.length > 0) {
      throw new AggregateError(failures, `Could not stop cleanly: ${failures.join('; ')}`);
    }
  }
}
