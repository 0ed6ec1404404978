const samples = [
  { id: 1, title: 'A Sample Atlas', pages: 200, read: 50 },
  { id: 2, title: 'Sample Recipes', pages: 100, read: 0 },
];

export function loadBooks() {
  return my.getStorageSync({ key: 'books' }).data ?? samples.map((book) => ({ ...book }));
}

export function saveBooks(books) {
  my.setStorageSync({ key: 'books', data: books });
}
