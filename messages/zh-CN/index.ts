import ui from './ui.json';

export const zhCN = {
  ui,
};
