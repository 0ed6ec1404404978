import { loadBooks } from '../../lib/books';

Page({
  onShow() {
    const books = loadBooks();

    this.setData({ count: books.length, read: books.reduce((sum, { read }) => sum + read, 0) });
  },
});
