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

export const mostFieldsPerMessage = 5;
