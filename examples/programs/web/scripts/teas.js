export async function loadTeas() {
  return (await fetch('teas.json')).json();
}

export function methodOf({ celsius, minutes }) {
  return `${minutes} min at ${celsius} °C`;
}
