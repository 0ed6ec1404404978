import { loadTeas, methodOf } from './teas.js';

const teas = await loadTeas();
const wanted = new URLSearchParams(location.search).get('id');
const tea = teas.find(({ id }) => id === wanted) ?? teas[0];
const form = document.querySelector('form');

document.title = tea.name;
document.querySelector('#name').textContent = tea.name;
document.querySelector('#method').textContent = methodOf(tea);
form.note.value = localStorage.getItem(`note:${tea.id}`) ?? '';

form.addEventListener('submit', (event) => {
  event.preventDefault();
  localStorage.setItem(`note:${tea.id}`, form.note.value);
  wx.showToast({ title: 'Saved' });
});
