import ui from './ui.json';

export const en = {
  ui,
};
