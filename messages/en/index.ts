import errors from './errors.json';
import fields from './fields.json';
import ui from './ui.json';

export const en = {
  errors,
  fields,
  ui,
};
