/** Chromium lists these zones under names that their cities no longer have. */
const renamedCities: Record<string, string> = {
  Asmera: 'Asmara',
  Calcutta: 'Kolkata',
  Faeroe: 'Faroe',
  Godthab: 'Nuuk',
  Katmandu: 'Kathmandu',
  Kiev: 'Kyiv',
  Ponape: 'Pohnpei',
  Rangoon: 'Yangon',
  Saigon: 'Ho Chi Minh',
  Truk: 'Chuuk',
};

function zoneLabel(zone: string): string {
  return zone.replace(/[^/]+$/, (city) => renamedCities[city] ?? city).replaceAll('_', ' ');
}

/** One choice for each label, in their order. Of two names for one zone, the first is kept. */
export function zoneOptions(zones: string[]) {
  return zones
    .map((value) => ({ value, label: zoneLabel(value) }))
    .filter(({ label }, index, all) => all.findIndex((other) => other.label === label) === index)
    .sort((one, other) => one.label.localeCompare(other.label, 'en'));
}
