import { loadBooks, saveBooks } from '../../lib/books';

Page({
  data: () => ({ book: null, sessionPages: 0 }),

  events: {
    onBack() {
      const { sessionPages } = this.data;

      if (sessionPages > 0) my.showToast({ content: `${sessionPages} pages read` });
    },
  },

  onLoad({ id }) {
    const book = loadBooks().find((one) => String(one.id) === id);

    this.setData({ book });
    my.setNavigationBar({ title: book?.title });
  },

  read() {
    const { book, sessionPages } = this.data;
    const step = Math.min(25, book.pages - book.read);

    this.$batchedUpdates(() => {
      this.setData({ 'book.read': book.read + step });
      this.setData({ sessionPages: sessionPages + step });
    });

    saveBooks(loadBooks().map((one) => (one.id === book.id ? this.data.book : one)));
    my.reportAnalytics('read_pages', { pages: step });
  },
});
