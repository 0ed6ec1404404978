Component({
  props: { book: {}, onOpen: () => {} },

  methods: {
    open() {
      this.props.onOpen(this.props.book);
    },
  },
});
