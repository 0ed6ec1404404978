/** `tell` logs an event's type and the fields of its detail that `data-show` names. */
export const telling = (more = '') => `Page({
  tell({ type, detail, currentTarget: { dataset: { show = 'value' } } }) { console.log(type, detail[show] ?? ''); },
  ${more}
})`;
