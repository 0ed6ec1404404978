/** The person's own ticks and unticks, made since `before`, laid over what is stored now. */
export function mergeChoices<Choice>(before: Choice[], own: Choice[], stored: Choice[]): Choice[] {
  const ticked = own.filter((choice) => !before.includes(choice) && !stored.includes(choice));
  const isUnticked = (choice: Choice) => before.includes(choice) && !own.includes(choice);

  return [...stored.filter((choice) => !isUnticked(choice)), ...ticked];
}
