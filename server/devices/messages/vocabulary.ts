/** A one-time consent allows one message. A long-term one holds until the user ends it. */
export const templateKinds = ['one_time', 'long_term'] as const;

export const fieldTypes = [
  'thing',
  'number',
  'letter',
  'symbol',
  'character_string',
  'time',
  'date',
  'amount',
  'phone_number',
  'car_number',
  'name',
  'phrase',
  'enum',
] as const;

export type FieldType = (typeof fieldTypes)[number];

export interface TemplateField {
  /** The type and a number, such as `thing1`. */
  key: string;
  type: FieldType;
  label: string;
  /** The values that an `enum` may have. */
  options?: string[];
}

export const maxFieldsPerMessage = 5;
export const maxFieldsPerTemplate = 20;

const examples: Record<Exclude<FieldType, 'enum'>, string> = {
  thing: 'Sample text',
  number: '42',
  letter: 'ABC',
  symbol: '%',
  character_string: 'A-1001',
  time: '15:30',
  date: '2030-01-31',
  amount: '$9.90',
  phone_number: '+1 202 555 0101',
  car_number: 'AB1234',
  name: 'Sample name',
  phrase: '已完成',
};

/** A value that passes the field's rule, for code samples. */
export function exampleValue({ type, options }: TemplateField): string {
  return type === 'enum' ? (options?.[0] ?? '') : examples[type];
}
