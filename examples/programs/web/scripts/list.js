import { loadTeas, methodOf } from './teas.js';

for (const tea of await loadTeas()) {
  const item = document.createElement('li');
  const link = document.createElement('a');
  const detail = document.createElement('small');

  detail.textContent = localStorage.getItem(`note:${tea.id}`) ?? methodOf(tea);
  link.href = `tea.html?id=${tea.id}`;
  link.append(tea.name, detail);
  item.append(link);
  document.querySelector('#teas').append(item);
}
