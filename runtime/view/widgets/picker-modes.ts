import { asFields, asList, asNumber, asText, type Fields } from '@/runtime/shared/values';

/** How one `mode` of a picker fills its columns, and reads a value from them. */
export interface PickerMode {
  columns(indexes: number[]): string[][];
  initial: number[];
  value(indexes: number[]): unknown;
  /** For columns that each depend on the one before, and are fetched when that is turned. */
  load?(indexes: number[]): Promise<unknown>;
  /** What `change` tells besides the value. */
  describe?(indexes: number[]): Fields;
}

const pad = (number: number) => String(number).padStart(2, '0');
const count = (from: number, to: number) =>
  Array.from({ length: to - from + 1 }, (_item, index) => pad(from + index));
const numbersIn = (text: unknown) => asText(text).match(/\d+/g)?.map(Number) ?? [];

function within(value: string, start: string, end: string): string {
  return value < start ? start : value > end ? end : value;
}

function labels(range: unknown, key: unknown): string[] {
  return asList(range).map((item) =>
    asText(key && typeof item === 'object' ? asFields(item)[asText(key)] : item),
  );
}

function timeMode({ value, start, end }: Fields): PickerMode {
  const [hour = 0, minute = 0] = numbersIn(value);
  const limit = (text: unknown, fallback: string) => numbersIn(text).map(pad).join(':') || fallback;

  return {
    columns: () => [count(0, 23), count(0, 59)],
    initial: [hour, minute],
    value: (indexes) =>
      within(indexes.map(pad).join(':'), limit(start, '00:00'), limit(end, '23:59')),
  };
}

function dateMode({ value, start, end, fields }: Fields): PickerMode {
  const today = new Date();
  const length = { year: 1, month: 2 }[asText(fields)] ?? 3;
  const [first = 1900] = numbersIn(start);
  const [last = 2100] = numbersIn(end);
  const [year = today.getFullYear(), month = today.getMonth() + 1, day = today.getDate()] =
    numbersIn(value);
  const print = (parts: number[]) => parts.slice(0, length).map(pad).join('-');

  return {
    columns: ([years = 0, months = 0]) =>
      [
        count(first, last),
        count(1, 12),
        count(1, new Date(first + years, months + 1, 0).getDate()),
      ].slice(0, length),
    initial: [year - first, month - 1, day - 1].slice(0, length),
    value: ([years = 0, months = 0, days = 0]) =>
      within(
        print([first + years, months + 1, days + 1]),
        print(numbersIn(start)),
        print(numbersIn(end)) || '9999',
      ),
  };
}

/** All modes but `region`, which has to wait for the superapp. */
export function pickerMode(props: Fields): PickerMode {
  switch (props.mode) {
    case 'time':
      return timeMode(props);
    case 'date':
      return dateMode(props);
    case 'multiSelector':
      return {
        columns: () => asList(props.range).map((column) => labels(column, props.rangeKey)),
        initial: asList(props.value).map((index) => asNumber(index)),
        value: (indexes) => indexes,
      };
    default:
      return {
        columns: () => [labels(props.range, props.rangeKey)],
        initial: [asNumber(props.value)],
        value: ([index]) => String(index),
      };
  }
}
