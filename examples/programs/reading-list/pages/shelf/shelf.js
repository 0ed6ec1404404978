import { loadBooks, saveBooks } from '../../lib/books';

Page({
  data: () => ({ books: [] }),

  onShow() {
    this.setData({ books: loadBooks() });
  },

  async add() {
    const { ok, inputValue } = await my.prompt({ title: 'Add a book', placeholder: 'Title' });
    const title = inputValue.trim();

    if (ok && title) this.splice(0, 0, { id: Date.now(), title, pages: 100, read: 0 });
  },

  async remove({ target }) {
    const { index } = target.dataset;

    const { confirm } = await my.confirm({
      title: `Remove ${this.data.books[index].title}?`,
      confirmButtonText: 'Remove it',
    });

    if (confirm) this.splice(index, 1);
  },

  open({ id }) {
    my.navigateTo({ url: `/pages/book/book?id=${id}` });
  },

  splice(...operation) {
    this.$spliceData({ books: operation });
    saveBooks(this.data.books);
  },
});
