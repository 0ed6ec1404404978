Component({
  properties: { product: Object },

  methods: {
    open() {
      this.triggerEvent('open', { id: this.data.product.id });
    },

    add() {
      this.triggerEvent('add', { id: this.data.product.id });
    },
  },
});
