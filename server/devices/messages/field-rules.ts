import type { FieldType, TemplateField } from './vocabulary';

const clock = String.raw`([01]?\d|2[0-3]):[0-5]\d(:[0-5]\d)?`;
const month = '(0?[1-9]|1[0-2])';
const dayOfMonth = String.raw`(0?[1-9]|[12]\d|3[01])`;
const day = String.raw`(\d{4}[-/.年]${month}[-/.月]${dayOfMonth}日?|${month}月${dayOfMonth}日)`;

function oneOrRange(moment: string): RegExp {
  return new RegExp(`^${moment}( ?~ ?(${moment}|${clock}))?$`, 'u');
}

/** WeChat's rule for each type of field. Lengths count characters, not bytes. */
const rules: Record<Exclude<FieldType, 'enum'>, RegExp> = {
  thing: /^.{1,20}$/u,
  number: /^(?=.{1,32}$)-?\d+(\.\d+)?$/,
  letter: /^[A-Za-z]{1,32}$/,
  symbol: /^[\p{P}\p{S}]{1,5}$/u,
  character_string: /^[\x20-\x7e]{1,32}$/,
  time: oneOrRange(`(${day}|(${day} ?)?${clock})`),
  date: oneOrRange(`${day}( ?${clock})?`),
  amount: /^\p{Sc}?(?=(\d[.,]?){1,12}元?$)(\d{1,10}|\d{1,3}(,\d{3})+)(\.\d{1,3})?元?$/u,
  phone_number: /^(?=.*\d)[\d+() -]{1,17}$/,
  car_number: /^(?=.{1,8}$)\p{Script=Han}?[A-Za-z\d· -]+\p{Script=Han}?$/u,
  name: /^([^\d\p{Script=Han}]{1,20}|\D{1,10})$/u,
  phrase: /^\p{Script=Han}{1,5}$/u,
};

export function fitsField(field: TemplateField, value: string): boolean {
  if (value.length > 100 || value.trim() === '' || /[\p{Cc}\p{Surrogate}]/u.test(value))
    return false;
  return field.type === 'enum'
    ? (field.options ?? []).includes(value)
    : rules[field.type].test(value);
}
