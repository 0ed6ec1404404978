import errors from './errors.json';
import fields from './fields.json';
import ui from './ui.json';

export const zhCN = {
  errors,
  fields,
  ui,
};
