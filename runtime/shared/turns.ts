/** Gives a function that starts each piece of work only when the one before it has ended. */
export function takeTurns() {
  let last: Promise<unknown> = Promise.resolve();

  return <Result>(work: () => Promise<Result>): Promise<Result> => {
    const done = last.then(work);

    last = done.catch(() => {});

    return done;
  };
}
